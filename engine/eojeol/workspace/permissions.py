"""Gives a file's replacement all that says who may use it: owner, mode, ACL and extended attributes."""

import errno
import os
import stat
import sys
from contextlib import suppress


class LostPermissionsError(Exception):
    """The replacement would be open to other people than the file is."""


if sys.platform == "win32":
    _DACL = 4

    def copy_permissions(old: str, new: str) -> None:
        import ctypes

        security, size = ctypes.WinDLL("advapi32"), ctypes.c_ulong()
        security.GetFileSecurityW(old, _DACL, None, 0, ctypes.byref(size))
        descriptor = ctypes.create_string_buffer(size.value)
        # FAT and some shares have no ACLs to give.
        has_one = size.value and security.GetFileSecurityW(old, _DACL, descriptor, size, ctypes.byref(size))
        if has_one and not security.SetFileSecurityW(new, _DACL, descriptor):
            raise LostPermissionsError

else:

    def copy_permissions(old: str, new: str) -> None:
        status = os.stat(old)
        # Only root may give a file away, but any member may give it to its group.
        for owner in (status.st_uid, -1):
            with suppress(OSError):
                os.chown(new, owner, status.st_gid)
                break
        group_has_more = status.st_mode >> 3 & ~status.st_mode & 0o7
        if group_has_more and os.stat(new).st_gid != status.st_gid:
            raise LostPermissionsError
        _copy_attributes(old, new)
        os.chmod(new, stat.S_IMODE(status.st_mode))


if sys.platform == "linux":
    _OF_ACCESS = ("system.", "security.selinux")
    _OF_THE_CONTENT = ("security.ima", "security.evm", "security.capability")

    def _copy_attributes(old: str, new: str) -> None:
        """An ACL is one of them. The new file may have inherited one from its folder, which has to go."""
        wanted, present = _attributes(old), _attributes(new)
        for name in (wanted.keys() | present.keys()).difference(_OF_THE_CONTENT):
            try:
                if name not in wanted:
                    os.removexattr(new, name)
                elif wanted[name] != present.get(name):
                    os.setxattr(new, name, wanted[name])
            except OSError as error:
                if name.startswith(_OF_ACCESS):
                    raise LostPermissionsError from error
                if name.startswith("user."):
                    raise

    def _attributes(path: str) -> dict[str, bytes]:
        try:
            return {name: os.getxattr(path, name) for name in os.listxattr(path)}
        except OSError as error:
            if error.errno not in (errno.ENOTSUP, errno.ENOSYS, errno.EINVAL):
                raise
            return {}

elif sys.platform == "darwin":
    _COPYFILE_ACL, _COPYFILE_XATTR = 1, 4

    def _copy_attributes(old: str, new: str) -> None:
        import ctypes

        system = ctypes.CDLL(None, use_errno=True)
        failed = system.copyfile(os.fsencode(old), os.fsencode(new), None, _COPYFILE_ACL | _COPYFILE_XATTR)
        if failed and ctypes.get_errno() != errno.ENOTSUP:
            raise LostPermissionsError

else:

    def _copy_attributes(old: str, new: str) -> None:
        """Python reaches none on other systems."""
