"""Times the compiler on 50 classes: used directly, and registered."""

import resource
import subprocess
from pathlib import Path

CLASS_COUNT = 50

CLASS = """
class Node@ {
 public:
  explicit Node@(int id) : id_(id) {}
  void set_name(std::string name) { name_ = std::move(name); }
  void set_weight(double weight) { weight_ = weight; }
  void set_enabled(bool enabled) { enabled_ = enabled; }
  void set_peer(std::shared_ptr<Node@> peer) { peer_ = std::move(peer); }
  void start() const { started(id_ + @, name_, weight_, enabled_, peer_ != nullptr); }

 private:
  int id_;
  bool enabled_ = false;
  double weight_ = 0;
  std::string name_;
  std::shared_ptr<Node@> peer_;
};
"""

DIRECT = """
std::shared_ptr<Node@> make@(int id, const std::string& name, const std::shared_ptr<Node@>& peer) {
  auto node = std::make_shared<Node@>(id);
  node->set_name(name);
  node->set_weight(3.5);
  node->set_enabled(true);
  node->set_peer(peer);
  node->start();
  return node;
}
"""

REGISTERED = """
  registry.add<Node@>().constructor<int>()
      .members<&Node@::set_name, &Node@::set_weight, &Node@::set_enabled, &Node@::set_peer, &Node@::start>();
"""


def for_each_class(text: str) -> str:
    return "".join(text.replace("@", str(index)) for index in range(CLASS_COUNT))


def write_sources(folder: Path) -> tuple[Path, Path]:
    classes = "#include <memory>\n#include <string>\nvoid started(int, const std::string&, double, bool, bool);\n"
    classes += for_each_class(CLASS)
    direct, registered = folder / "direct.cpp", folder / "registered.cpp"
    direct.write_text(classes + for_each_class(DIRECT))
    registered.write_text(f"#include <bootstrap/bootstrap.hpp>\n{classes}"
                          f"void add(bootstrap::Registry& registry) {{{for_each_class(REGISTERED)}}}\n")
    return direct, registered


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def compile_seconds(compiler: str, source: Path, includes: list[Path]) -> float:
    before = processor_seconds()
    subprocess.run([compiler, "-std=c++20", "-O2", "-c", source, "-o", source.with_suffix(".o"),
                    *(f"-I{folder}" for folder in includes)], check=True)
    return processor_seconds() - before
