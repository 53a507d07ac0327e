"""Edits at random while walks are under way, and prints all that they see."""

import random

from autosar_data import AutosarDataError, AutosarModel


def add_package(parent, name):
    return parent.get_or_create_sub_element("AR-PACKAGES").create_named_sub_element("AR-PACKAGE", name)


def build(prefix, dice):
    model = AutosarModel()
    model.create_file(f"{prefix}.arxml")
    packages = [add_package(model.root_element, f"{prefix}{number}") for number in range(80)]
    for number in range(80, 500):
        packages.append(add_package(dice.choice(packages), f"{prefix}{number}"))
    return model, packages


def edit(dice, current, packages, shelf, name):
    package = current if current.item_name and dice.random() < 0.5 else dice.choice(packages)
    match dice.randrange(4):
        case 0:
            package.parent.remove_sub_element(package)
        case 1:
            package.parent.create_named_sub_element("AR-PACKAGE", name, position=dice.randrange(2))
        case 2:
            add_package(package, name)
        # Within one model, the reference fails to move an element up.
        case 3 if package.model != shelf.model:
            shelf.move_element_here(package)


def walk(seed, rate):
    dice = random.Random(seed)
    model, packages = build("P", dice)
    other, _ = build("Q", dice)
    shelf = other.root_element.get_sub_element("AR-PACKAGES")
    top = model.root_element.get_sub_element("AR-PACKAGES")
    known = {package: number for number, package in enumerate(packages)}
    walks = [
        model.elements_dfs,
        other.elements_dfs,
        top.sub_elements,
        packages[0].parent.elements_dfs_with_max_depth(3),
    ]
    seen = []
    while walks:
        which = dice.randrange(len(walks))
        step = next(walks[which], None)
        if step is None:
            del walks[which]
            continue
        depth, element = step if isinstance(step, tuple) else (None, step)
        seen.append(f"{depth} {element.element_name} {element.item_name} {known.get(element)}")
        if dice.random() < rate:
            try:
                edit(dice, element, packages, shelf, f"N{len(seen)}")
            except AutosarDataError as error:
                seen.append(str(error))
    print(seed, rate, *seen, sep="\n")


for seed, rate in enumerate((0, 0.001, 0.01, 0.05, 0.3)):
    walk(seed, rate)

# A loop sees what is added after its last step.
model, packages = build("P", random.Random(0))
siblings = add_package(packages[-1], "First").parent
for count, element in enumerate(siblings.sub_elements):
    print(element.item_name)
    if count < 3:
        siblings.create_named_sub_element("AR-PACKAGE", f"Late{count}")
