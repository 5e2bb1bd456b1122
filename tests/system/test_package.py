"""CPack makes a package that apt accepts. scripts/test-package goes on to install one in a fresh system."""

import re
import shutil
import unittest

from support import BUILD, CMAKE, FolderTest


@unittest.skipUnless(shutil.which("apt-get"), "this system takes no Debian packages")
class Package(FolderTest):
    def test_its_files_and_dependencies(self) -> None:
        self.succeed(CMAKE.with_name("cpack"), "--config", BUILD / "CPackConfig.cmake", "-B", self.folder,
                     "-D", "CPACK_DEBIAN_COMPRESSION_TYPE=zstd")
        (package,) = self.folder.glob("libbootstrap-dev_*.deb")
        self.assertIn("Inst libbootstrap-dev", self.succeed("apt-get", "install", "--simulate", "--reinstall", package))

        def names(field: str) -> set[str]:
            return set(re.findall(r"(?:^|, )([\w.+-]+)", self.succeed("dpkg-deb", "--field", package, field)))

        depends = names("Depends")
        self.assertLessEqual({"libboost1.81-dev", "libfmt-dev", "libpugixml-dev", "libutf8proc-dev", "libstdc++6"}, depends)
        self.assertLessEqual({"libclang1", "libclang-common"}, {re.sub(r"-\d+(-dev)?$", "", name) for name in depends})
        self.assertEqual(names("Suggests"), {"libcpp-httplib-dev", "pkgconf", "libspdlog-dev", "libsqlitecpp-dev", "libgtest-dev"})
        files = self.succeed("dpkg-deb", "--contents", package)
        for name in ("bin/bootstrap", "bin/bootstrap-reflect", "include/bootstrap/gtest.hpp", "lib/pkgconfig/bootstrap.pc",
                     "lib/cmake/bootstrap/bootstrap-config.cmake"):
            self.assertIn(f" ./usr/{name}\n", files)


if __name__ == "__main__":
    unittest.main()
