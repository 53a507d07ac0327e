import { AutosarModel } from "autosar-data-ts";

const model = new AutosarModel();
model.loadFile("signals.arxml", true);
console.log(model.findAll("I-SIGNAL").length);
