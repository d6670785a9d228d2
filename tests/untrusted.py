"""What no parameter, flag or callback should choke on."""

import json

from hypothesis import strategies as st

BAD_TEXTS = (
    "",
    " ",
    "nan",
    "-inf",
    "1e999",
    "1e308",
    "1e-320",
    "-1",
    "9" * 5000,
    "word",
    "long text " * 2000,
    "[1, {}]",
    "<b>=1+1</b>{0}%s\n",
    "\x00",
    "²",
)
BAD_JSON = st.recursive(
    st.none()
    | st.booleans()
    | st.floats()
    | st.integers()
    | st.sampled_from([*BAD_TEXTS, "\ud800", 10**400]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=5), inner, max_size=3),
    max_leaves=5,
)


def with_a_part_replaced(sound, data):
    whole = [json.loads(json.dumps(sound))]
    holder, key = whole, 0
    while holder[key] and isinstance(holder[key], dict | list) and data.draw(st.integers(0, 4)):
        holder = holder[key]
        key = data.draw(st.sampled_from(list(holder) if isinstance(holder, dict) else range(len(holder))))
    holder[key] = data.draw(BAD_JSON)
    return whole[0]


def request_for(app, output, next_value):
    """What the browser would post for a callback, with one component for each wildcard."""

    def filled(declared, **value):
        if not declared["id"].startswith("{"):
            return {"id": declared["id"], "property": declared["property"], **value}
        pattern = json.loads(declared["id"])
        id = {key: 1 if isinstance(part, list) else part for key, part in pattern.items()}
        one = {"id": id, "property": declared["property"], **value}
        return [one] if ["ALL"] in pattern.values() else one

    callback = app.callback_map[output]
    outputs = callback["output"]
    inputs, state = ([filled(x, value=next_value()) for x in callback[kind]] for kind in ("inputs", "state"))
    first = inputs[0][0] if isinstance(inputs[0], list) else inputs[0]
    id = first["id"] if isinstance(first["id"], str) else json.dumps(first["id"], separators=(",", ":"))
    return {
        "output": output,
        "outputs": [filled(x.to_dict()) for x in outputs]
        if isinstance(outputs, list)
        else filled(outputs.to_dict()),
        "inputs": inputs,
        "state": state,
        "changedPropIds": [f"{id}.{first['property']}"],
    }
