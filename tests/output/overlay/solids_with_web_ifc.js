// Prints each solid of an IFC file as JSON: its GlobalId, name, colour and vertices in metres, z up.
const fs = require("fs");
const WebIFC = require("web-ifc");

function vertices(api, model, placed) {
  const shape = api.GetGeometry(model, placed.geometryExpressID);
  const data = api.GetVertexArray(shape.GetVertexData(), shape.GetVertexDataSize());
  const m = placed.flatTransformation;
  const found = [];
  for (let at = 0; at < data.length; at += 6) {
    const [x, y, z] = [0, 1, 2].map((row) => m[row] * data[at] + m[4 + row] * data[at + 1] + m[8 + row] * data[at + 2] + m[12 + row]);
    found.push([x, -z, y]); // web-ifc has y up
  }
  return found;
}

async function main(path) {
  const api = new WebIFC.IfcAPI();
  await api.Init();
  const model = api.OpenModel(fs.readFileSync(path));
  const solids = [];
  api.StreamAllMeshes(model, (mesh) => {
    const line = api.GetLine(model, mesh.expressID);
    const parts = Array.from({ length: mesh.geometries.size() }, (_, index) => mesh.geometries.get(index));
    const { x, y, z } = parts[0].color;
    const points = parts.flatMap((part) => vertices(api, model, part));
    solids.push({ id: line.GlobalId.value, name: line.Name?.value, colour: [x, y, z], points });
  });
  console.log(JSON.stringify(solids));
}

main(process.argv[2]);
