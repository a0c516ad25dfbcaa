from pathlib import Path
from typing import Any

from conan import ConanFile
from conan.tools.build import check_min_cppstd
from conan.tools.files import copy


class DualcoverRecipe(ConanFile):
    name = "dualcover"
    version = "0.1.0"
    description = "Fast, certified approximation for 0-1 covering problems"
    license = "MIT"
    topics = ("optimization", "knapsack", "set-cover", "vertex-cover", "header-only")
    package_type = "header-library"
    settings: Any = "os", "compiler"  # Conan replaces it by an object
    no_copy_source = True

    def export_sources(self) -> None:
        # Takes the checkout that holds this recipe. To publish it, replace this by a source() that gets a release.
        checkout = Path(self.recipe_folder).parents[1]
        copy(self, "*", checkout / "include", Path(self.export_sources_folder, "include"))
        copy(self, "LICENSE", checkout, self.export_sources_folder)

    def validate(self) -> None:
        check_min_cppstd(self, 20)

    def package_id(self) -> None:
        self.info.clear()

    def package(self) -> None:
        copy(self, "include/*", self.source_folder, self.package_folder)
        copy(self, "LICENSE", self.source_folder, Path(self.package_folder, "licenses"))

    def package_info(self) -> None:
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
        if self.settings.os in ("Linux", "FreeBSD"):
            self.cpp_info.system_libs = ["pthread"]
