import ast
from pathlib import Path
from string import Formatter

import ifc_masonry
from ifc_masonry.messages import catalogue


def test_every_message_in_the_source_is_in_the_catalogue_with_its_arguments():
    calls = [
        node
        for path in Path(ifc_masonry.__file__).parent.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "message"
        if isinstance(node.args[0], ast.Constant) and all(keyword.arg for keyword in node.keywords)
    ]
    assert len(calls) > 50
    for call in calls:
        topic, _, name = call.args[0].value.partition(".")
        fields = {field for _, field, _, _ in Formatter().parse(catalogue("en", topic)[name]) if field}
        assert fields <= {keyword.arg for keyword in call.keywords}, call.args[0].value
