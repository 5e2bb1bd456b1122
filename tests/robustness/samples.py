"""One small file in each format. All print the same, and each has a value of two lines."""

OUTPUT = "text <Grüße 世界 😀>\nreal 1.23\nint 1234567\ntext <one{0a}two>\n"

FILES = {
    "app.boot": """# Grüße
configure Show show
  with text "Grüße 世界 😀"  // a comment ends with its line
  with real 1.23
  with int 1234567
  with text "one
two"
end
""",
    "plain.xml": """<?xml version="1.0" encoding="UTF-8"?>
<bootstrap>
  <configure class="Show"
             name="show">
    <with name="text" string="Grüße 世界 😀"/>
    <with name="real" value="1.23"/>
    <with name="int" value='1234567'/>
    <with name="text"><string>one
two</string></with>
  </configure>
</bootstrap>
""",
    "spring.xml": """<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans">
  <bean id="show"
        class="Show">
    <property name="text" value="Grüße 世界 😀"/>
    <property name="real" value="1.23"/>
    <property name="int" value='${count:1234567}'/>
  </bean>
  <bean class="Show"><property name="text"><value>one
two</value></property></bean>
</beans>
""",
    "app.blp": """// Grüße
Show show {
  text: 'Grüße 世界 😀';  // a comment ends with its line
  real: 1.23;
  int: 1234567;
  text: "one\\ntwo";
}
""",
    "app.syd": """// Grüße
println('text <Grüße 世界 😀>');  // a comment ends with its line
println('real 1.23');
println(concat('int ', 1234560 + 7));
if ('one
two' == 'one\\ntwo') { println('text <one{0a}two>'); }
""",
}

# Standard input has no extension, and these tell their format by their text.
SELF_EVIDENT = ("app.boot", "plain.xml", "spring.xml")

SETTINGS_TARGET = """let greeting none let ratio 0 let count 0 let lines none
configure Show
  with text reference greeting with real reference ratio with int reference count with text reference lines
end
"""

SETTINGS = {
    "live.env": """greeting='Grüße 世界 😀'
# Grüße
export ratio=1.23
count=1234567 # a comment
lines="one
two"
""",
    "live.properties": """greeting = Grüße 世界 😀
! Grüße
ratio: 1.23
count = 1234\\
        567
lines = one\\ntwo
""",
}
