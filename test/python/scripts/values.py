"""Prints results and errors of the API, with their exact types and texts."""

import copy  # noqa: F401
import enum
import pathlib  # noqa: F401
from decimal import Decimal
from fractions import Fraction

from probing import show

from autosar_data import *  # noqa: F403
from autosar_data import AutosarModel, AutosarVersion

model = AutosarModel()
file = model.create_file("a.arxml", version=AutosarVersion.AUTOSAR_00050)
root = model.root_element
packages = root.create_sub_element("AR-PACKAGES")
package = packages.create_named_sub_element("AR-PACKAGE", "P")
package.set_attribute("UUID", "12")
elements = package.create_sub_element("ELEMENTS")
cluster = elements.create_named_sub_element("FLEXRAY-CLUSTER", "C")
settings = cluster.create_sub_element("FLEXRAY-CLUSTER-VARIANTS").create_sub_element("FLEXRAY-CLUSTER-CONDITIONAL")
real = settings.create_sub_element("MACROTICK-DURATION")
signal = elements.create_named_sub_element("I-SIGNAL", "S")
choice = signal.create_sub_element("DATA-TYPE-POLICY")
pattern = signal.create_sub_element("LENGTH")
reference = signal.create_sub_element("SYSTEM-SIGNAL-REF")
reference.reference_target = elements.create_named_sub_element("SYSTEM-SIGNAL", "T")
mixed = signal.create_sub_element("DESC").create_sub_element("L-2")
mixed.insert_character_content_item("Größe 𝄞", 0)
mixed.create_sub_element("BR")
mixed.insert_character_content_item("0x10", 2)
unsigned = elements.create_named_sub_element("BSW-MODULE-TIMING", "B")
for name in ("TIMING-GUARANTEES", "SYNCHRONIZATION-TIMING-CONSTRAINT", "TOLERANCE", "CSE-CODE"):
    named = name.endswith("CONSTRAINT")
    unsigned = unsigned.create_named_sub_element(name, "N") if named else unsigned.create_sub_element(name)
string = package.create_sub_element("ADMIN-DATA").create_sub_element("SDGS").create_sub_element("SDG")
string = string.create_sub_element("SD")


class Word(enum.StrEnum):
    LEGACY = "LEGACY"


class Number(enum.IntEnum):
    SEVEN = 7


VALUES = [1, -1, 1.0, 2.5, True, 2**53 + 1, 2**64 - 1, 1e22, float("inf"), "1", "1.0", "0x1F", "017", "0b11", "ä", ""]
VALUES += [Word.LEGACY, Number.SEVEN, Decimal("1.5"), Fraction(1, 4), None, b"1", [1], model]
for target in (real, unsigned, choice, pattern, string):
    for value in VALUES:
        try:
            target.character_data = value
            result = (target.character_data, list(target.content), target.serialize())
        except Exception as error:
            result = repr(error)
        print(target.element_name, type(value).__name__, result)
real.character_data = 3
string.character_data = "0x10"
findings = file.check_version_compatibility(AutosarVersion(input="AUTOSAR_4-0-1.xsd"))
specs = [each.element_type.chardata_spec for each in (real, unsigned, choice, pattern, string)]
other = model.create_file("b.arxml")

show(r"""
    [file, package, elements, real, unsigned, choice, string, reference, mixed]
    [str(file), str(signal), str(model) == root.serialize(), repr(model).splitlines()[:3]]
    [list(mixed.content), [each.element_name for each in mixed.sub_elements], mixed.content_type]
    [(each, str(each), each.attrname, each.content) for each in package.attributes]
    [package.attributes, package.content, package.sub_elements, model.identifiable_elements, model.elements_dfs]
    [type(each) for each in (model.files, model.serialize_files(), root.file_membership, *root.file_membership)]
    [type(next(each)) for each in (model.elements_dfs, model.identifiable_elements, file.elements_dfs)]
    AutosarModel().load_buffer(file.serialize(), "c.arxml", strict=True)
    [(depth, each.element_name) for depth, each in file.elements_dfs_with_max_depth(max_depth=3)]
    [(each, str(each), each.element == settings) for each in findings]
    [package.element_type, package.element_type.attributes_spec, package.element_type.sub_elements_spec[0]]
    [(each, str(each)) for each in specs]
    [package.list_valid_sub_elements()[0], package.element_type.content_mode]
    [str(ContentMode.Bag), int(ContentMode.Bag)]
    [package == packages.get_sub_element_at(0), package != elements, package == 1, file == other, root.model == model]
    [len({package, packages.get_sub_element_at(0), elements}), len({file, *model.files}), len({model, file.model})]
    [package.element_type == package.element_type, package.element_type == 1, root.element_type != package.element_type]
    next(package.attributes) == next(package.attributes)
    [AutosarVersion.LATEST, str(AutosarVersion.LATEST), AutosarVersion.LATEST == 22, AutosarVersion.LATEST < 3]
    [file.version < other.version, file.version >= other.version, other.version == AutosarVersion.LATEST]
    [ContentType.Mixed == 2, ContentType.Mixed == ContentMode.Bag, bool(ContentType.Elements), bool(real)]
    AutosarVersion.LATEST > "a"
    ContentType.Mixed < ContentType.Mixed
    AutosarVersion("4.3.0")
    AutosarVersion("AUTOSAR_4-3-1.xsd")
    AutosarVersion(1)
    hash(AutosarVersion.LATEST)
    hash(package.element_type)
    package < package
    package < 1
    file >= file
    model > model
    Element()
    ArxmlFile()
    ContentType()
    type("Mine", (Element,), {})
    copy.copy(package)
    package.no_such_member
    package.sub_elements()
    len(package.sub_elements)
    model.elements_dfs[0]
    setattr(package, "element_name", "X")
    setattr(package, "item_name", None)
    setattr(reference, "reference_target", file)
    delattr(package, "comment")
    model.create_file()
    model.create_file(filename="x")
    model.create_file("x", None)
    model.create_file("a.arxml")
    model.load_file(pathlib.PurePosixPath("x"))
    model.load_file("no/such/file.arxml")
    model.load_file("x", 1)
    model.load_buffer(b"x", "x")
    package.get_sub_element("ELEMENTS") == elements
    package.get_sub_element("DESC")
    package.get_sub_element("NO-SUCH-NAME")
    package.get_sub_element_at(-1)
    package.get_sub_element_at(2**64)
    package.get_sub_element_at(2**40)
    package.get_sub_element_at(1.0)
    package.get_sub_element_at(True).element_name
    package.set_attribute("UUID", package)
    package.element_type.find_attribute_spec("DEST")
    package.element_type.find_attribute_spec("NO-SUCH-NAME")
    package.element_type.find_sub_element("ELEMENTS", (file.version,))
    package.element_type.find_sub_element("ELEMENTS", ["x"])
    elements.path
    check_buffer(bytearray(3))
    [check_buffer(file.serialize().encode()), check_file(filename="no/such/file.arxml")]
""")
