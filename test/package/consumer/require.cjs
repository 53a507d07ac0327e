const { AutosarModel } = require("autosar-data-ts");

const model = new AutosarModel();
model.loadFile("signals.arxml", true);
console.log(model.findAll("I-SIGNAL").length);
