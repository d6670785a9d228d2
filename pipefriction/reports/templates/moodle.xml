{# The pieces of a Moodle quiz. #}

{% macro start() %}
<?xml version="1.0" encoding="UTF-8"?>
<quiz>
{% endmacro %}

{% macro end() %}
</quiz>
{% endmacro %}

{# Moodle reads this text as HTML, so it is escaped twice: as HTML, and then as XML. #}
{% macro paragraphs(texts) -%}
  <text>{% filter forceescape %}{% for text in texts %}<p>{{ text }}</p>{% endfor %}{% endfilter %}</text>
{%- endmacro %}

{# The path has no context, such as $course$: Moodle 5 would then use a bank other than the lecturer's own. #}
{% macro category(code, name) %}
<question type="category">
  <category><text>top/PipeFriction {{ code }}/{{ name }}</text></category>
</question>
{% endmacro %}

{% macro question(name, statement, feedback, answers) %}
<question type="numerical">
  <name><text>{{ name }}</text></name>
  <questiontext format="html">{{ paragraphs(statement) }}</questiontext>
  <generalfeedback format="html">{{ paragraphs(feedback) }}</generalfeedback>
  <defaultgrade>1</defaultgrade>
  <penalty>0.3333333</penalty>
  <hidden>0</hidden>
  {% for answer in answers %}
  <answer fraction="{{ answer.grade }}" format="moodle_auto_format">
    <text>{{ answer.value }}</text>
    <feedback format="html">{{ paragraphs([answer.feedback]) }}</feedback>
    <tolerance>{{ answer.tolerance }}</tolerance>
  </answer>
  {% endfor %}
  <unitgradingtype>0</unitgradingtype>
  {# 3 is qtype_numerical::UNITNONE #}
  <showunits>3</showunits>
  <unitsleft>0</unitsleft>
</question>
{% endmacro %}
