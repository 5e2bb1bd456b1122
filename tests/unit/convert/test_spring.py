"""Spring files through `convert`, and XML as a text format."""

import subprocess
import tempfile
import unittest
from pathlib import Path

from probe import PROBE


def call(command: str, main: str | bytes, *arguments: str, **others: str) -> subprocess.CompletedProcess[str]:
    """Each of `others` is the content of NAME.xml, or of NAME.properties if it is no XML."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "main.xml").write_bytes(main.encode() if isinstance(main, str) else main)
        for name, text in others.items():
            Path(folder, f"{name}.{'xml' if text.startswith('<') else 'properties'}").write_text(text, encoding="utf-8")
        return subprocess.run([PROBE, command, "main.xml", *arguments], cwd=folder, capture_output=True, encoding="utf-8",
                              timeout=120)


def beans(*parts: str) -> str:
    return "<beans>" + "\n".join(parts) + "</beans>"


class Converting(unittest.TestCase):
    def assert_converts(self, done: subprocess.CompletedProcess[str], text: str, *warnings: str) -> None:
        self.assertEqual((done.returncode, " ".join(done.stdout.split())), (0, text), done.stderr)
        self.assertEqual(done.stderr.count("[left-out]"), len(warnings), done.stderr)
        for warning in warnings:
            self.assertIn(warning, done.stderr)

    def test_a_placeholder_becomes_a_let(self) -> None:
        done = call("convert", beans('<bean class="A" p:url="http://${web.host:localhost}/"/>'))
        self.assert_converts(done, 'let "web.host" env WEB_HOST or localhost '
                                   'configure A with url text "http://@|web.host|/" end')

    def test_what_is_left_out_is_named(self) -> None:
        text = beans('<bean id="idle" class="A" lazy-init="true"/>', '<bean id="fresh" class="B" scope="prototype"/>',
                     '<beans profile="dev"><bean class="C"/></beans>', '<beans profile="live"><bean class="D"/></beans>')
        self.assert_converts(call("convert", text, "--profile", "live"), "configure D end", "'idle'", "'fresh'", "'dev'")

    def test_what_only_the_classes_could_settle_is_warned_of(self) -> None:
        text = ('<beans default-init-method="open"><bean class="A"><constructor-arg type="int" value="1"/>'
                '<constructor-arg value="x"/></bean></beans>')
        self.assert_converts(call("convert", text), 'configure A construct 1 construct "x" call open end', "'open'",
                             "go by type")

    def test_an_import_stays_where_it_can(self) -> None:
        text = beans('<import resource="db.xml"/><import resource="absent.xml"/>', '<bean class="A" p:db-ref="db"/>')
        done = call("convert", text, db=beans('<bean id="db" class="Db"/>'))
        self.assert_converts(done, "import db.xml import absent.xml configure A with db reference db end")

    def test_files_that_need_each_other_become_one(self) -> None:
        text = beans('<import resource="web.xml"/>', '<bean id="db" class="Db"/>')
        done = call("convert", text, web=beans('<bean class="Web" p:db-ref="db"/>'))
        self.assert_converts(done, "configure Db db end configure Web with db reference db end", "written out")

    def test_the_values_of_a_file_become_defaults(self) -> None:
        text = beans('<context:property-placeholder location="classpath:app.properties"/><bean class="A" p:url="${url}"/>')
        self.assert_converts(call("convert", text, app="host=h\nurl=//${host}"),
                             'let host env HOST or h let url env URL or text "//@|host|" configure A with url text "@|url|" end')
        self.assert_converts(call("convert", text), 'let url env URL configure A with url text "@|url|" end', "cannot be read")

    def test_properties_of_a_file_become_a_map(self) -> None:
        text = beans('<util:properties id="all" location="app.properties"/>')
        self.assert_converts(call("convert", text, app="home=/x"), 'let home "/x" let all { "home": text "@|home|" }')
        done = call("convert", text)
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("cannot be read is not supported [unsupported]", done.stderr)

    def test_a_util_bean_leaves_its_name_to_a_placeholder(self) -> None:
        text = beans('<util:list id="hosts"><value>${hosts}</value></util:list><bean class="A" p:all-ref="hosts"/>')
        self.assert_converts(call("convert", text), 'let hosts env HOSTS let hosts_1 reference hosts '
                             'let hosts_bean [text "@|hosts_1|"] configure A with all reference hosts_bean end', "hosts_bean")

    def test_an_autowired_bean_follows_the_others(self) -> None:
        done = call("convert", beans('<bean id="a" class="A" autowire="constructor" c:_2="y" c:_1="x"/><bean id="b" class="B"/>'))
        self.assert_converts(done, 'autowire configure B b end configure A a construct "x" construct "y" end', "'autowire'")

    def test_a_placeholder_in_a_name_is_refused(self) -> None:
        done = call("convert", beans('<bean class="${kind:A}"/>'))
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("main.xml:1:21: error: converting a placeholder in a name", done.stderr)


class Growth(unittest.TestCase):
    def test_long_chains_need_no_recursion(self) -> None:
        count = 30_000
        for link in ('class="Leaf" p:peer-ref="b{}"', 'parent="b{}"'):
            with self.subTest(link):
                links = (f'<bean id="b{at}" {link.format(at + 1)}/>' for at in range(count))
                done = call("check", beans(*links, f'<bean id="b{count}" class="Leaf"/>'))
                self.assertEqual((done.returncode, done.stderr), (0, ""))

    def test_a_long_cycle_is_shown_in_short(self) -> None:
        done = call("check", beans(*(f'<bean id="b{at}" class="Leaf" p:peer-ref="b{(at + 1) % 100}"/>' for at in range(100))))
        self.assertEqual(done.stderr.count("error:"), 1)
        self.assertIn("'b7' -> (84 more) -> 'b92'", done.stderr)

    def test_prototypes_that_double_are_refused(self) -> None:
        steps = (f'<bean id="b{at + 1}" class="Leaf" scope="prototype" p:peer-ref="b{at}" p:child-ref="b{at}"/>'
                 for at in range(60))
        done = call("check", beans('<bean id="b0" class="Leaf"/>', *steps, '<bean class="Leaf" p:peer-ref="b60"/>'))
        self.assertEqual((done.returncode, done.stderr.count("error:")), (1, 1))
        self.assertIn("[limit]", done.stderr)

    def test_placeholders_that_double_or_nest_are_refused(self) -> None:
        text = beans('<context:property-placeholder location="app.properties"/><bean class="Show" p:text="${k0}"/>')
        for value, count in (("${{k{0}}}${{k{0}}}", 60), ("${{k{0}}}", 5000)):
            with self.subTest(count):
                values = "".join(f"k{at}={value.format(at + 1)}\n" for at in range(count)) + f"k{count}="
                done = call("check", text, app=values)
                self.assertEqual((done.returncode, done.stderr.count("error:")), (1, 1))
                self.assertIn("[limit]", done.stderr)


class XmlText(unittest.TestCase):
    SHOW = '<?xml version="1.0" encoding="{}"?>\n<beans><beans profile="default"><bean class="Show" p:text="{}"/></beans></beans>'

    def test_a_declared_encoding_is_honoured(self) -> None:
        for encoding, text in (("ISO-8859-1", "café"), ("windows-1252", "5 €"), ("Shift_JIS", "日本"), ("UTF-16", "é")):
            with self.subTest(encoding):
                done = call("run", self.SHOW.format(encoding, text).encode(encoding))
                self.assertEqual((done.stdout, done.stderr), (f"text <{text}>\n", ""))

    def test_a_byte_order_mark_wins_over_the_declaration(self) -> None:
        for encoding in ("utf-8-sig", "utf-16"):
            with self.subTest(encoding):
                self.assertEqual(call("run", self.SHOW.format("ISO-8859-1", "é").encode(encoding)).stdout, "text <é>\n")

    def test_what_only_looks_wrong_is_taken(self) -> None:
        doctype = """<!DOCTYPE beans [ <!-- it's no <!ATTLIST --> <!ENTITY e "<!ATTLIST <!-- -- -->"> <?x <!ATTLIST ?> ]>"""
        value = "<value>&#13;<![CDATA[<!-- -- -->]]>]]&gt;</value>"
        text = f'{doctype}<beans>&#13;\n<!----><bean id="]]>" class="Show">&#x20;<property name="text">&#9;{value}</property></bean></beans>'
        done = call("run", text)
        self.assertEqual((done.stdout, done.stderr), ("text <{0d}<!-- -- -->]]>>\n", ""))

    def test_faults_have_their_place_and_cause(self) -> None:
        faults: list[tuple[str | bytes, str]] = [
            (self.SHOW.format("UTF-8", "é").encode("latin-1"), "2:60: error: invalid UTF-8"),
            (self.SHOW.format("US-ASCII", "é").encode(), "2:60: error: the next byte is not in the declared"),
            (self.SHOW.format("Klingon", "é").encode(), "the declared encoding, 'Klingon', is unknown"),
            ("", "1:1: error: expected a root element"),
            ("<html/>", "1:2: error: expected the root element <bootstrap> or <beans>"),
            ("<beans/><beans/>", "1:10: error: an XML file has one root"),
            ("<beans/>x", "1:9: error: this text is outside"),
            ('<beans>\n<bean class="A">\n<property name="a" value="b"/>\n</beans>', "expected '</bean>' for the one at main.xml:2:2"),
            ('<beans>\n<bean class="A"></bean>\n', "1:2: error: the file ends before this element's '</beans>'"),
            ('<beans><bean id="a" id="b"/></beans>', "1:21: error: the attribute 'id' is given twice"),
            ('<beans><bean id="a<b"/></beans>', "1:19: error: an attribute's value cannot hold '<'"),
            ('<beans><bean id="a&b"/></beans>', "1:19: error: '&' starts an entity"),
            ("<beans><description>&#0;</description></beans>", "1:21: error: the entity '&#0;' is no character"),
            ("<beans><!-- \x1b --></beans>", "1:13: error: XML cannot hold the control character U+001B"),
            ("<beans><!-- a -- b --></beans>", "1:15: error: a comment of XML cannot hold '--'"),
            ("<beans/><!-- a --->", "1:16: error: a comment of XML cannot hold '--'"),
            ("<!DOCTYPE beans [<!-- -- -->]><beans/>", "1:23: error: a comment of XML cannot hold '--'"),
            ("<beans><description>a]]></description></beans>", "1:22: error: text cannot hold ']]>'"),
            ("<beans>&#65;</beans>", "1:8: error: <beans> holds no text"),
            ("<beans><bean id=“a”/></beans>", "1:17: error: curly quotes"),
            ('<beans><bean\u00a0id="a"/></beans>', "1:13: error: a no-break space"),
            ('<beans><bean id="a"\u00a0class="A"/></beans>', "1:20: error: a no-break space"),
            ('<!DOCTYPE beans [<!ENTITY e SYSTEM "other.xml">]><beans>&e;</beans>', "'&e;' is not expanded"),
            ('<!DOCTYPE beans [<!ATTLIST bean scope CDATA "prototype">]><beans/>', "1:18: error: attributes that a DOCTYPE"),
        ]
        for text, wanted in faults:
            with self.subTest(wanted):
                done = call("check", text)
                self.assertEqual((done.returncode, done.stderr.count("error:")), (1, 1), done.stderr)
                self.assertIn(wanted, done.stderr)


if __name__ == "__main__":
    unittest.main()
