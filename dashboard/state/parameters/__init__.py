"""Link parameters that belong to one page. `State` gathers them into one table."""
