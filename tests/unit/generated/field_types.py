"""The types of generated fields and parameters."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Type:
    name: str
    written: str = ""  # a value as a file writes it; empty if no file can give one
    value: str = ""  # the same in C++
    default: str = ""  # another, as people write it after a field's name
    is_copyable: bool = True
    is_movable: bool = True
    is_data: bool = True  # a default after it sees a later field, though this one is left out
    suffix: str = ""


def numbers(*names: str) -> list[Type]:
    return [Type(name, "7", "7", " = 3") for name in names]


def unsettable(*names: str) -> list[Type]:
    return [Type(name, is_copyable=False, is_movable=False, is_data=False) for name in names]


TYPES = [
    *numbers("int", "unsigned", "std::int8_t", "std::uint16_t", "long long", "std::size_t", "float", "double",
             "long double"),
    Type("bool", "yes", "true", "{false}"),
    Type("char", "x", "'x'", " = ','"),
    Type("std::byte", "0xff", "std::byte{255}", "{1}"),
    Type("Level", "high", "Level::high", " = Level::low"),
    Type("std::string", '"too long for a short string"', '"too long for a short string"', ' = "default"'),
    Type("std::string_view", "view", '"view"', '{"default"}', is_data=False),
    Type("const char*", "text", '"text"', ' = "default"', is_data=False),
    Type("std::filesystem::path", "/a/b", '"/a/b"', '{"/tmp"}'),
    Type("std::wstring", "größe", 'L"größe"', ' = L"default"'),
    Type("std::u16string", "😀", 'u"😀"', '{u"default"}'),
    Type("std::chrono::milliseconds", "1.5s", "std::chrono::milliseconds(1500)", "{5}"),
    Type("std::chrono::sys_seconds", "1970-01-02", "std::chrono::sys_seconds(std::chrono::hours(24))", "{}"),
    Type("std::bitset<8>", "1010", "std::bitset<8>(10)", "{0xff}"),
    Type("std::optional<int>", "5", "5", " = std::nullopt"),
    Type("std::optional<std::string>", "word", '"word"', '{"default"}'),
    Type("std::optional<Point>", "{ x: 1 }", "Point{1}", " = Point{}"),
    Type("std::vector<int>", "[1, 2]", "{1, 2}", "{3, 4, 5}"),
    Type("std::vector<bool>", "[on, off]", "{true, false}", "{true}"),
    Type("std::vector<std::string>", "[a, b, c]", '{"a", "b", "c"}', '{"localhost"}'),
    Type("std::vector<Point>", "[[1], { y: 5 }]", "{Point{1}, Point{0, 5}}", " = {{1, 2}}"),
    Type("std::vector<std::vector<int>>", "[[1], []]", "{{1}, {}}", "{{9}}"),
    Type("std::deque<double>", "[0.5]", "std::deque{0.5}", " = {1, 2}"),
    Type("std::list<std::string>", "[a]", '{"a"}', '{"x", "y", "z"}'),
    Type("std::forward_list<int>", "[2, 1]", "{2, 1}", "{7}"),
    Type("std::set<std::string>", "[b, a, c]", '{"a", "b", "c"}', '{"x"}'),
    Type("std::map<std::string, int>", "{ a: 1 }", '{{"a", 1}}', '{{"z", 26}}'),
    Type("std::unordered_map<int, std::vector<int>>", "{ 1: [2, 3] }", "{{1, {2, 3}}}", " = {{5, {6, 7}}}"),
    Type("std::array<int, 3>", "[1, 2, 3]", "{1, 2, 3}", "{}"),
    Type("std::pair<int, std::string>", "[1, a]", '{1, "a"}', '{2, "b"}'),
    Type("std::tuple<bool, char, int>", "[on, c, 3]", "{true, 'c', 3}", "{}"),
    Type("std::variant<int, std::string>", "word", '"word"', " = 1"),
    Type("std::variant<std::monostate, bool, Point>", "{ x: 2 }", "Point{2}", "{true}"),
    Type("Point", "{ x: 4 }", "Point{4}", "{1, 2}"),
    Type("Name", "alice", 'Name("alice")', '{"bob"}', is_data=False),
    Type("std::function<int(int)>", "reference service.twice", "[](int n) { return 2 * n; }",
         " = [](int n) { return -n; }", is_data=False),
    Type("Service*", "reference service", "&service", " = nullptr", is_data=False),
    Type("const Service*", "reference service", "&service", "{}", is_data=False),
    Type("std::shared_ptr<Service>", "reference service", "std::make_shared<Service>()", "{}", is_data=False),
    Type("std::shared_ptr<const Point>", "[3]", "std::make_shared<Point>(Point{3})", " = nullptr", is_data=False),
    Type("std::shared_ptr<Hidden>", "null", "nullptr", "{}", is_data=False),
    Type("Hidden*", "null", "nullptr", " = nullptr", is_data=False),
    Type("std::unique_ptr<Service>", "configure Service end", "std::make_unique<Service>()", "{}", is_copyable=False,
         is_data=False),
    Type("std::unique_ptr<int>", "5", "std::make_unique<int>(5)", " = std::make_unique<int>(1)", is_copyable=False,
         is_data=False),
    Type("std::vector<std::unique_ptr<int>>", "[5]", "owning<std::vector<std::unique_ptr<int>>>(5)", "{}",
         is_copyable=False),
    Type("std::deque<std::unique_ptr<int>>", "[5]", "owning<std::deque<std::unique_ptr<int>>>(5)", "{}",
         is_copyable=False),
    Type("Pipeline", "configure Pipeline with stage 1 end", "pipeline()", "{}", is_copyable=False, is_data=False),
    Type("std::optional<Pipeline>", "configure Pipeline with stage 1 end", "pipeline()", "{}", is_copyable=False),
    Type("boost::circular_buffer<int>", "[5, 5]", "boost::circular_buffer<int>(2, 2, 5)", "{8}"),
    Type("std::atomic<int>", "9", "9", "{1}", is_copyable=False, is_movable=False, is_data=False),
    Type("std::atomic<bool>", "true", "true", " = false", is_copyable=False, is_movable=False, is_data=False),
    Type("volatile short", "9", "9", " = 1", is_copyable=False, is_movable=False),
    *unsettable("std::mutex", "mutable std::mutex", "std::condition_variable", "std::once_flag", "std::thread",
                "std::ofstream", "std::any", "void*", "char*", "std::shared_ptr<void>", "std::unique_ptr<char[]>",
                "std::queue<std::unique_ptr<Service>>", "std::stack<std::unique_ptr<int>>", "std::vector<void*>",
                "std::priority_queue<int>", "std::map<int, std::mutex>", "std::list<std::atomic<int>>", "Stuck",
                "std::optional<Stuck>", "std::weak_ptr<Hidden>", "std::function<void(Hidden&, void*)>",
                "std::function<Pipeline(std::unique_ptr<int>)>", "std::add_pointer_t<int(const char*)>",
                "std::variant<Pipeline, std::vector<std::unique_ptr<int>>, void*>", "std::exception_ptr",
                "std::unique_ptr<std::FILE, void (*)(std::FILE*)>*", "std::chrono::steady_clock::time_point"),
    Type("char", default=' = "abc"', is_data=False, suffix="[20]"),
    Type("std::string", default="{}", is_data=False, suffix="[2]"),
]
