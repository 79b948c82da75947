// Prints the MasonryCheck set of each wall of an IFC file as JSON, by the wall's name.
const fs = require("fs");
const WebIFC = require("web-ifc");

async function main(path) {
  const api = new WebIFC.IfcAPI();
  await api.Init();
  const model = api.OpenModel(fs.readFileSync(path));
  const found = {};
  for (const id of api.GetLineIDsWithType(model, WebIFC.IFCWALL, true)) {
    const sets = await api.properties.getPropertySets(model, id, true);
    found[api.GetLine(model, id).Name.value] = sets
      .filter((set) => set.Name.value === "MasonryCheck")
      .map((set) => Object.fromEntries(set.HasProperties.map((p) => [p.Name.value, p.NominalValue.value])));
  }
  console.log(JSON.stringify(found));
}

main(process.argv[2]);
