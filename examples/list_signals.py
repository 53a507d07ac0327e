from autosar_data import AutosarModel

model = AutosarModel()
model.load_file("examples/signals.arxml")
for _, element in model.elements_dfs:
    if element.element_name == "I-SIGNAL":
        length = element.get_sub_element("LENGTH")
        if length is not None:
            print(f"{element.path}: {length.character_data}")
