// Storey plans: walls coloured by utilisation, the floor areas that they carry, and unsupported load.
const planStoreys = [];
let planBox = [0, 0, 1, 1];
let planView = null;

function findStoreys() {
  const levels = new Map(data.storeys);
  const names = [...new Set(data.tiers.map((tier) => tier.storey))];
  for (const name of names.sort((a, b) => (levels.get(a) ?? 0) - (levels.get(b) ?? 0))) {
    const tiers = data.tiers.filter((tier) => tier.storey === name);
    const bottom = tiers.reduce((least, tier) => Math.min(least, tier.box[1]), Infinity);
    planStoreys.push({ name, tiers, level: levels.get(name) ?? bottom, stranded: [], onBeams: [] });
  }
  const under = (level) => planStoreys.findLast((storey) => storey.level < level - 1) ?? planStoreys[0];
  for (const load of data.stranded) under(load.level)?.stranded.push(load);
  for (const { level, tributaries } of data.floors) {
    under(level)?.onBeams.push(...tributaries.filter(([tier]) => tier < 0).map(([, , outline]) => outline));
  }
  if (data.tiers.length) planBox = bounds(data.tiers.flatMap((tier) => footprint(tier, tier.box)));
}

function fittedView() {
  const [left, low, right, high] = planBox;
  const margin = 0.05 * Math.max(right - left, high - low) + 0.6;
  return [left - margin, -high - margin, right - left + 2 * margin, high - low + 2 * margin];
}

function drawPlan(storey, view, withTributaries) {
  const shape = (rings, attributes) => svg("path", { d: pathOf(rings, (x, y) => [x, -y]), ...attributes });
  const [floors, walls, piers, labels] = [svg("g"), svg("g"), svg("g"), svg("g", { class: "labels" })];
  const shown = [];
  for (const outline of withTributaries ? storey.onBeams : []) floors.append(shape(outline, { class: "on-beams" }));
  for (const tier of storey.tiers) {
    for (const { outline, area } of withTributaries ? tier.tributaries : []) {
      floors.append(shape(outline, { class: "tributary", "data-tier": tier.index, "data-area": area }));
    }
    const colour = tier.band === null ? "#fff" : data.bands[tier.band];
    walls.append(shape(footprint(tier, tier.box), { class: "edge", fill: colour, "data-tier": tier.index }));
    shown.push(...tier.members.filter((member) => member.shown && (member.kind !== "lintel" || isAdverse(member))));
  }
  // Where two overlap, the worse is on top.
  for (const member of shown.sort((a, b) => SEVERITY[a.shown.band] - SEVERITY[b.shown.band])) {
    const attributes = { class: "edge", fill: data.bands[member.shown.band], "data-member": member.shown.id };
    piers.append(shape(footprint(data.tiers[member.tier], member.box), attributes));
  }
  const size = Math.max(view[2] / 62, view[3] / 40);
  labels.setAttribute("font-size", size);
  labelWorst(labels, shown, size);
  for (const { at: [x, y], kn } of storey.stranded) {
    labels.append(svg("text", { class: "halo stranded", x, y: 0.35 * size - y }, `✕ ${figure(kn, 0)} ${say("kn")}`));
  }
  return svg("svg", { viewBox: view.join(" "), role: "img", "aria-label": storey.name }, floors, walls, piers, svg("g", { class: "marks" }), labels);
}

// The highest utilisations, as many as fit without touching.
function labelWorst(labels, members, size) {
  const placed = [];
  const high = members.filter((member) => member.shown.utilisation > 0.8);
  for (const member of high.sort((a, b) => b.shown.utilisation - a.shown.utilisation).slice(0, 300)) {
    const tier = data.tiers[member.tier];
    const s = (member.box[0] + member.box[2]) / 2;
    const reach = (tier.body[1] - tier.body[0]) / 2 + size * (0.8 + 0.6 * Math.abs(Math.sin(tier.axis[2])));
    const far = ([x, y]) => Math.hypot(x - (planBox[0] + planBox[2]) / 2, y - (planBox[1] + planBox[3]) / 2);
    const [x, y] = [reach, -reach].map((side) => inPlan(tier, s, side)).sort((a, b) => far(b) - far(a))[0];
    if (placed.some(([a, b]) => Math.abs(a - x) < 2.5 * size && Math.abs(b - y) < 1.2 * size)) continue;
    placed.push([x, y]);
    labels.append(svg("text", { class: "halo", x, y: 0.35 * size - y }, figure(member.shown.utilisation, 2)));
  }
}

function showPlan() {
  const storey = planStoreys[byId("storey").selectedIndex];
  if (!storey) return byId("plan").replaceChildren(html("p", { class: "muted" }, say("none")));
  planView ??= fittedView();
  byId("plan").replaceChildren(drawPlan(storey, planView, byId("tributaries").checked));
  markPlan();
}

function markPlan() {
  const [plan, { tier, member }] = [byId("plan"), picked];
  for (const area of plan.querySelectorAll(".tributary")) area.classList.toggle("picked", +area.dataset.tier === tier?.index);
  const marks = plan.querySelector(".marks");
  marks?.replaceChildren();
  if (!marks || tier?.storey !== planStoreys[byId("storey").selectedIndex].name) return;
  const outline = footprint(tier, member?.box ?? tier.box, planView[2] / 300);
  marks.append(svg("path", { class: "mark", d: pathOf(outline, (x, y) => [x, -y]) }));
}

function setUpPlan() {
  const plan = byId("plan");
  const metresPerPixel = () => Math.max(planView[2] / plan.clientWidth, planView[3] / plan.clientHeight);
  const move = () => plan.firstChild.setAttribute("viewBox", planView.join(" "));
  let redraw;
  onDragOrClick(
    plan,
    (dx, dy) => {
      planView[0] -= dx * metresPerPixel();
      planView[1] -= dy * metresPerPixel();
      move();
    },
    ({ target }) => pickFrom(target.dataset),
  );
  plan.addEventListener("wheel", (event) => {
    if (!planStoreys.length) return;
    event.preventDefault();
    const factor = Math.exp(Math.sign(event.deltaY) * 0.2);
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(plan.firstChild.getScreenCTM().inverse());
    planView = [x + (planView[0] - x) * factor, y + (planView[1] - y) * factor, planView[2] * factor, planView[3] * factor];
    move();
    clearTimeout(redraw);
    redraw = setTimeout(showPlan, 150); // for the size of the labels
  }, { passive: false });
  plan.addEventListener("pointermove", (event) => {
    const { member, tier, area } = event.target.dataset;
    const name = tier && (data.tiers[tier].elements[0]?.name ?? "");
    showTip(event, member ? describe(membersById.get(member)) : area ? `${name} · ${say("carries", { area: figure(+area, 1) })}` : name);
  });
  plan.addEventListener("pointerleave", (event) => showTip(event, ""));
}
