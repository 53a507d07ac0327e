"""Unpacks a package's source distribution: fetch_sources.py NAME VERSION SHA256 FOLDER.

`pip download` would go on to run the build backend, which needs Rust. So this uses pip's own finder and session, which
know the user's index and credentials. They are no public API, and the caller pins pip.
"""

import hashlib
import io
import sys
import tarfile

from pip._internal.commands import create_command

name, version, digest, folder = sys.argv[1:]
command = create_command("download")
options, _ = command.parse_args(["--no-binary", name])
with command.main_context():
    session = command.get_default_session(options)
    finder = command._build_package_finder(options=options, session=session)
    link = next(found.link for found in finder.find_all_candidates(name) if str(found.version) == version)
    response = session.get(link.url_without_fragment)
    response.raise_for_status()

if hashlib.sha256(response.content).hexdigest() != digest:
    sys.exit(f"{link.filename} does not have the expected checksum")
with tarfile.open(fileobj=io.BytesIO(response.content)) as archive:
    archive.extractall(folder)
