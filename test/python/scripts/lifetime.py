"""Prints what files and elements can still do once their model has gone."""

from probing import show

from autosar_data import AutosarModel


def build():
    model = AutosarModel()
    file = model.create_file("a.arxml")
    package = model.root_element.create_sub_element("AR-PACKAGES").create_named_sub_element("AR-PACKAGE", "P")
    package.create_sub_element("ELEMENTS").create_named_sub_element("SYSTEM", "S")
    return model, file, package


model, file, package = build()
again = file.model
del model
show("[package.path, file.model == again, len(file.serialize())]")

root = again.root_element
del again
MEMBERS = """
    [package.element_name, package.item_name, package.serialize(), [each.element_name for each in package.sub_elements]]
    [file.filename, file.version, list(file.elements_dfs), package.list_valid_sub_elements()]
    package.get_sub_element("ELEMENTS").parent == package
    package.path
    package.named_parent
    package.model
    package.min_version
    package.reference_target
    package.create_sub_element("DESC")
    package.set_attribute("UUID", "1")
    setattr(package, "item_name", "Q")
    setattr(package, "comment", "still works")
    file.model
    file.serialize()
    str(file)
"""
show(MEMBERS)
del root
show(MEMBERS)

# A walk holds the root, so paths work in a loop over a model that nothing else holds.
print([element.path for _, element in build()[0].elements_dfs if element.is_identifiable])

# A moved element lives and dies with its new model.
keeper, _, home = build()
source, _, moved = build()
before = {moved: "found"}
home.create_sub_element("AR-PACKAGES").move_element_here(moved)
del source, _
show("[moved.path, moved.model == keeper, before[keeper.get_element_by_path('/P/P')]]")
del keeper, home
show("moved.item_name\nmoved.model")
