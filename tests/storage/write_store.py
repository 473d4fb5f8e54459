"""Write the stored file of the newest format version: python tests/storage/write_store.py."""

from pathlib import Path

from grshell.engine import new_session
from grshell.storage.contents import Contents, save
from grshell.storage.envelope import VERSION

if __name__ == "__main__":
    here = Path(__file__).parent
    session = new_session(lambda event: None)
    session.run_file(here / "every_feature.grs")
    save(Contents(session, ["example.py"]), here / f"version{VERSION}.store", verify=True)
