from tests.support.editor import span, until

SUMS = "E -> E + T | T\nT -> id\n"


def codes(diagnostics):
    return [diagnostic.code for diagnostic in diagnostics]


async def test_follow_the_text_and_are_cleared_on_close(each_editor):
    each_editor.open(SUMS)
    [found] = await each_editor.diagnostics()
    assert (found.code, found.range, found.source) == ("left-recursion", span((0, 5), (0, 6)), "ll1")
    assert "`id`" in found.message

    each_editor.change((0, 5), (0, 6), "-")
    assert await each_editor.diagnostics() == []

    each_editor.change((0, 5), (0, 6), "T")
    assert codes(await each_editor.diagnostics()) == ["common-prefix"]

    each_editor.close()
    await until(lambda: not each_editor.published[-1].diagnostics)
