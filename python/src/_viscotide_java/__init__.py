"""The jar, and a Java to run it. This stands apart from `viscotide`, so that the command need not load pandas."""

from ._cache import class_archive, font_options
from ._installation import JAR, OLDEST_JAVA, java_home, library, machines, package_folder, search
from ._options import for_library, options

__all__ = [
    "JAR",
    "OLDEST_JAVA",
    "class_archive",
    "font_options",
    "for_library",
    "java_home",
    "library",
    "machines",
    "options",
    "package_folder",
    "search",
]
