// Encodings, line ends, limits, and generated files.
#include <array>
#include <bit>
#include <filesystem>
#include <fstream>
#include <map>
#include <random>

#include "support.hpp"

namespace test {
namespace {

using bootstrap::Context;
using namespace std::string_literals;

std::string places(std::string_view text) { return summary(Context(parts()).check(bootstrap::parse(text))); }

std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    const auto [low, high] = std::bit_cast<std::array<char, 2>>(unit);
    bytes +=
        big_endian == (std::endian::native == std::endian::little) ? std::string{high, low} : std::string{low, high};
  }
  return bytes;
}

TEST(Encodings, Utf8AndUtf16ReadAlike) {
  const std::u16string_view wide = u"\uFEFFlet x \"\u00E4\U0001F600\r\n\"";
  for (const std::string& bytes : {"\uFEFFlet x \"\u00E4\U0001F600\n\""s, utf16(wide, false), utf16(wide, true)}) {
    EXPECT_EQ(load(parts(), bytes).value<std::string>("x"), "\u00E4\U0001F600\n");
  }
  EXPECT_EQ(places("\uFEFFconfigure Nothing end"), "1:11 [unknown-class]");
}

TEST(Encodings, FaultsNameTheirCause) {
  EXPECT_FAILS(load(parts(), utf16(u"let x 1", false)), "UTF-16 without a byte-order mark");
  EXPECT_FAILS(load(parts(), utf16(u"\uFEFFlet x \xD83D", false)), "invalid UTF-16");
  EXPECT_FAILS(load(parts(),
                    "\x7F"
                    "ELF\0\0\0"s),
               "binary");
  EXPECT_EQ(places("let a \u00E4\nlet b \u00E4\xC0\x80"), "2:8 [encoding]");
  EXPECT_EQ(places("let a \xED\xA0\x80"), "1:7 [encoding]");
  EXPECT_EQ(places("let a \"\u00A0\" # \u00A0\nlet\u00A0b 1"), "2:4 [odd-character]");
}

TEST(Encodings, AnyLineEndCounts) {
  EXPECT_EQ(places("# a\r# b\r\n# c\n\tconfigure Nothing end"), "4:12 [unknown-class]");
  EXPECT_EQ(load(parts(), "let x \"a\rb\r\nc\"").value<std::string>("x"), "a\nb\nc");
}

TEST(Encodings, NamesCompareInNfcAndValuesStayAsTyped) {
  const Context app =
      load(parts(), "configure Part e\u0301 construct e\u0301 end configure Part with peer reference \u00E9 end");
  EXPECT_EQ(app.get<Part>("\u00E9")->name, "e\u0301");
  EXPECT_TRUE(app.find<Part>("e\u0301"));
}

class Files : public testing::Test {
 protected:
  void SetUp() override { std::filesystem::create_directories(folder); }
  void TearDown() override { std::filesystem::remove_all(folder); }

  std::filesystem::path write(const std::string& name, std::string_view text) const {
    std::ofstream(folder / name) << text;
    return folder / name;
  }

  const std::filesystem::path folder = testing::TempDir() + "bootstrap-" + std::to_string(std::random_device()());
  const Context base{parts()};
};

TEST_F(Files, LoadByPathOrString) {
  const std::filesystem::path path = write("APP.BOOT", "configure Part x with size 2 end");
  EXPECT_EQ(base.load_file(path).get<Part>("x")->size, 2);
  EXPECT_EQ(base.load(bootstrap::parse_file(path.string())).get<Part>("x")->size, 2);
  EXPECT_FAILS(base.load_file(folder / "absent.boot"), "absent.boot: error: cannot read");
  EXPECT_FAILS(bootstrap::parse_file(folder), "folder");
}

TEST_F(Files, AreImportedOnceUnderAnyName) {
  std::error_code error;
  std::filesystem::create_symlink(write("part.boot", "configure Part end"), folder / "link.boot", error);
  if (error == std::errc::function_not_supported) GTEST_SKIP() << "this std::filesystem makes no links";
  base.load(bootstrap::parse("import part.boot import link.boot", folder / "main.boot"));
  EXPECT_EQ(events(), "+part -part");
}

TEST_F(Files, ImportsGo64LevelsDeep) {
  for (int i = 0; i < 65; ++i) write(std::to_string(i) + ".boot", "import " + std::to_string(i + 1) + ".boot");
  write("65.boot", "let x 1");
  EXPECT_EQ(base.load_file(folder / "1.boot").value<int>("x"), 1);
  EXPECT_FAILS(base.load_file(folder / "0.boot"), "64 levels [limit]");
}

TEST_F(Files, Over256MiBAreRefused) {
  const std::filesystem::path path = write("huge.boot", "");
  std::filesystem::resize_file(path, (256U << 20U) + 1);
  EXPECT_FAILS(base.load_file(path), "256 MiB [limit]");
}

TEST(Limits, ObjectsNest256LevelsDeepInAnyLayout) {
  for (const std::string_view level : {"configure Part with peer ", "configure Part with peer\n"}) {
    const auto nest = [&](std::size_t depth) { return repeated(level, depth) + "null" + repeated(" end", depth); };
    EXPECT_EQ(faults(parts(), nest(256)), "");
    EXPECT_EQ(faults(parts(), nest(257)), "limit");
    EXPECT_EQ(faults(parts(), nest(20'000)), "limit");
  }
  EXPECT_EQ(faults(parts(), "let x " + repeated("[ ", 20'000)), "limit");
  EXPECT_EQ(faults(parts(), "let x " + repeated("env A or ", 20'000)), "limit");
}

TEST(Limits, ManyMissingEndsAreNoDeepNesting) {
  EXPECT_EQ(faults(parts(), repeated("configure Part call stop\n", 300)) + " ", repeated("missing-end ", 300));
}

TEST(Limits, AReportShows100Errors) {
  const std::string text = repeated("configure Nothing end\n", 150);
  EXPECT_EQ(Context(parts()).check(bootstrap::parse(text)).size(), 150U);
  EXPECT_FAILS(load(parts(), text), "test.boot:100:11");
  EXPECT_FAILS(load(parts(), text), "50 more errors not shown");
}

// Writes a file in the base grammar together with the events that loading it must give.
class BaseFile {
 public:
  explicit BaseFile(unsigned seed) : random_(seed) {
    for (std::size_t count = 1 + below(3); count > 0; --count) object(0);
  }

  // Each also serves as the name of a class, a property and a method.
  static inline const Strings names{"let",       "import",    "env",      "or",     "text",     "eval", "escaped",
                                    "finally",   "null",      "With",     "END",    "Call",     "_a$1", "größe",
                                    "reference", "configure", "endpoint", "define", "takes",    "for",  "in",
                                    "if",        "elif",      "else",     "extend", "autowire", "all",  "barrier"};

  std::string text;
  std::string expected;

 private:
  std::size_t below(std::size_t bound) { return random_() % bound; }
  const std::string& pick(const Strings& from) { return from[below(from.size())]; }
  void write(std::string_view word) { text.append(word).append(pick({" ", " ", "\n", "\n  ", "\t", "\r\n"})); }

  // Returns the value as the classes show it.
  std::string value(int depth) {
    static const Strings words{"[::1]", "#fff", "//x", "/*",  "*/",  "#",      "a:",   "@[",        "@x[",
                               "[",     "]",    "{",   "}",   "{a:", "[a,",    "[\"a", "a\"",       ",",
                               "@",     "\\",   "=",   "'a'", "end", "with",   "call", "construct", "end]",
                               "edn",   "a.b",  "“a”", ":",   "[]",  "all<A>", "(a)"};
    const std::size_t kind = below(10);
    if (kind == 0 && depth < 3) return object(depth + 1);
    if (kind == 1 && !visible_.empty()) {
      const auto& [name, id] = *std::next(visible_.begin(), std::bit_cast<std::ptrdiff_t>(below(visible_.size())));
      write("reference");
      write(name);
      return "@" + name;
    }
    const std::string& word = pick(kind % 2 == 0 ? words : names);
    if (kind > 3) {
      write(word);
      return "<" + word + ">";
    }
    std::string quoted = "\"";
    for (const char c : word) quoted += c == '"' || c == '\\' ? std::string{'\\', c} : std::string{c};
    write(quoted + " # end\"");
    return "<" + word + " # end>";
  }

  std::string object(int depth) {
    write("configure");
    // `with a configure finally b` is the literal "configure" and a `finally`, so no nested class can have that name.
    const std::string& type = pick(names);
    write(depth > 0 && type == "finally" ? "let" : type);
    const std::string name = below(2) == 0 ? pick(names) : "";
    if (!name.empty()) write(name);
    Strings made;
    Strings set;
    Strings called;
    for (std::size_t count = below(5); count > 0; --count) {
      const std::size_t kind = below(3);
      if (kind == 0 && made.empty()) {
        write("construct");
        made.push_back(value(depth));
        continue;
      }
      const std::string& member = pick(names);
      write(kind == 1 ? "call" : "with");
      write(member);
      kind == 1 ? called.push_back(member + "()") : set.push_back(member + "=" + value(depth));
    }
    write("end");

    // A name means the object that has it once the nested objects are made.
    const auto resolved = [&](const std::string& item) {
      const std::size_t at = item.ends_with('>') ? std::string::npos : item.find('@');
      return at == std::string::npos ? item : item.substr(0, at) + visible_.at(item.substr(at + 1));
    };
    std::string id = "%" + std::to_string(++objects_);
    expected += (expected.empty() ? "" : " ") + id;
    for (const Strings* items : {&made, &set, &called}) {
      for (const std::string& item : *items) expected += " " + resolved(item);
    }
    if (!name.empty()) visible_[name] = id;
    return id;
  }

  std::mt19937 random_;
  std::map<std::string, std::string> visible_;
  int objects_ = 0;
};

int recorders_made = 0;

std::string shown(const std::string& text) { return "<" + text + ">"; }

struct Recorder {
  Recorder() { note(id); }
  explicit Recorder(const std::string& text) : Recorder() { note(shown(text)); }
  explicit Recorder(std::reference_wrapper<Recorder> other) : Recorder() { note(other.get().id); }

  std::string id = "%" + std::to_string(++recorders_made);
};

Context recorders() {
  bootstrap::Registry registry;
  for (const std::string& name : BaseFile::names) {
    registry.add<Recorder>(name)
        .constructor<const std::string&>()
        .constructor<std::reference_wrapper<Recorder>>()
        .method(name, [name](Recorder& /*self*/) { note(name + "()"); })
        .method(name, [name](Recorder& /*self*/, const std::string& text) { note(name + "=" + shown(text)); })
        .method(name, [name](Recorder& /*self*/, Recorder& other) { note(name + "=" + other.id); });
  }
  return Context(registry);
}

TEST(GeneratedFiles, InTheBaseGrammarKeepTheirMeaning) {
  const Context base = recorders();
  const auto quiet = bootstrap::Options().on_warning([](const bootstrap::Diagnostic& /*warning*/) {});
  for (unsigned seed = 0; seed < 3000; ++seed) {
    const BaseFile file(seed);
    SCOPED_TRACE("seed " + std::to_string(seed) + ":\n" + file.text);
    recorders_made = 0;
    events();
    ASSERT_NO_THROW(load(base, file.text, quiet));
    ASSERT_EQ(events(), file.expected);
  }
}

TEST(GeneratedFiles, ThatAreDamagedLoadOrGetALocatedReport) {
  const Context base = recorders();
  const auto quiet = bootstrap::Options().on_warning([](const bootstrap::Diagnostic& /*warning*/) {});
  const Strings debris{"", " ", "\"", " [ ", " { ", "]", "}", ",", ":", ".", " end ", " @\"", " env ", "\u00A0", "\n"};
  for (unsigned seed = 0; seed < 3000; ++seed) {
    std::mt19937 random(seed);
    std::string text = BaseFile(seed).text;
    for (int edits = 0; edits < 3; ++edits) {
      const std::size_t at = random() % (text.size() + 1);
      const std::size_t length = random() % 8;
      text.replace(at, length, debris[random() % debris.size()]);
    }
    SCOPED_TRACE("seed " + std::to_string(seed) + ":\n" + text);
    bool is_faulty = false;
    for (const bootstrap::Diagnostic& found : base.check(bootstrap::parse(text))) {
      is_faulty |= found.severity == bootstrap::Severity::error;
      ASSERT_GT(found.line, 0U) << found.message;
    }
    if (!is_faulty) {
      ASSERT_NO_THROW(load(base, text, quiet));
    }
  }
  events();
}

struct Blob {
  void set_text(const char* /*text*/) const {}
};

TEST(Limits, TextThatALetRepeatsIsNotCopiedWithoutBound) {
  bootstrap::Registry registry;
  registry.add<Blob>().members<&Blob::set_text>();
  const auto uses = [](int count) {
    std::string text = "let big " + std::string(1'000'000, 'x') + " configure Blob";
    for (; count > 0; --count) text += " with Text reference big";
    return text + " end";
  };
  EXPECT_EQ(faults(registry, uses(60)), "");
  EXPECT_EQ(faults(registry, uses(70)), "limit");
}

}  // namespace
}  // namespace test
