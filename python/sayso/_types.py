"""What the native part takes."""

import os
from typing import TypeAlias

Path: TypeAlias = str | os.PathLike[str]
# The bytes, the name of their format, and their channels.
Pcm: TypeAlias = tuple[bytes, str, int]
Source: TypeAlias = str | tuple[Pcm, int]
