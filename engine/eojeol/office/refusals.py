"""Why a file is not read, and the bound on how much of it is."""

from eojeol.errors import Bilingual, FileError

UNPACKED_LIMIT = 64 * 1024 * 1024
"""The most bytes that are unpacked from one file. Pictures are never unpacked."""

LOCKED = Bilingual(
    "locked with a password; save a copy without it", "암호가 걸려 있습니다. 암호 없이 사본을 저장하세요"
)
UNOPENABLE = Bilingual(
    "damaged, in an older format, or locked by a password or DRM; save a plain copy of it",
    "손상되었거나, 옛 형식이거나, 암호 또는 DRM이 걸린 문서입니다. 보호를 풀고 다시 저장하세요",
)


def damaged(name: str, english: str, korean: str) -> FileError:
    return FileError(name, Bilingual(f"damaged: {english}", f"손상된 문서입니다. {korean}"))


class Allowance:
    """How much more may be unpacked from a file. Text that the file stores once and repeats counts too."""

    def __init__(self, name: str) -> None:
        self._name = name
        self.left = UNPACKED_LIMIT

    def spend(self, size: int) -> None:
        self.left -= size
        if self.left < 0:
            limit = f"{UNPACKED_LIMIT >> 20} MiB"
            cause = Bilingual(
                f"unpacks to more than the limit of {limit}; split it into smaller files",
                f"압축을 풀면 한도인 {limit}를 넘습니다. 여러 파일로 나누어 저장하세요",
            )
            raise FileError(self._name, cause)
