#include <bootstrap/cli.hpp>

#include "classes.hpp"

// [main]
int main(int argc, char** argv) { return bootstrap::run_cli(notes::classes(), argc, argv); }
// [/main]
