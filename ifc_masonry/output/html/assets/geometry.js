// Shapes are lists of rings, each a flat list of coordinates. A wall's are in (s, z), along it and up.
function points(ring) {
  const found = [];
  for (let i = 0; i < ring.length; i += 2) found.push([ring[i], ring[i + 1]]);
  return found;
}

function bounds(rings) {
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    ring.forEach((value, i) => {
      box[i % 2] = Math.min(box[i % 2], value);
      box[2 + (i % 2)] = Math.max(box[2 + (i % 2)], value);
    });
  }
  return box;
}

function pathOf(rings, place) {
  return rings.map((ring) => `M${points(ring).map(([a, b]) => place(a, b).map((v) => v.toFixed(3))).join("L")}Z`).join("");
}

function inPlan(lift, s, y) {
  const [x0, y0, angle, curvature] = lift.axis;
  const [u, v] = curvature
    ? [(1 / curvature - y) * Math.sin(s * curvature), 1 / curvature - (1 / curvature - y) * Math.cos(s * curvature)]
    : [s, y];
  return [x0 + u * Math.cos(angle) - v * Math.sin(angle), y0 + u * Math.sin(angle) + v * Math.cos(angle)];
}

function stations(lift, start, end) {
  const count = lift.axis[3] ? Math.ceil(Math.abs(end - start) / 0.3) || 1 : 1;
  return Array.from({ length: count + 1 }, (_, i) => start + ((end - start) * i) / count);
}

function footprint(lift, [start, , end], grow = 0) {
  if (lift.section) return lift.section.map((ring) => points(ring).flatMap(([s, y]) => inPlan(lift, s, y)));
  const along = stations(lift, start, end);
  const face = (places, y) => places.flatMap((s) => inPlan(lift, s, y));
  return [[...face(along, lift.body[0] - grow), ...face(along.slice().reverse(), lift.body[1] + grow)]];
}

function sides(rings) {
  return rings.flatMap((ring) => points(ring).map((point, i, all) => [point, all[(i + 1) % all.length]]));
}

// Fills a shape with four-sided pieces, cutting it at each corner and at `cuts`.
function trapezoids(rings, cuts = []) {
  const edges = sides(rings).map(([a, b]) => (a[0] < b[0] ? [a, b] : [b, a])).filter(([a, b]) => b[0] > a[0]);
  const places = [...new Set([...edges.flat().map((point) => point[0]), ...cuts])].sort((a, b) => a - b);
  const height = ([a, b], x) => a[1] + ((b[1] - a[1]) * (x - a[0])) / (b[0] - a[0]);
  const found = [];
  for (let i = 1; i < places.length; i++) {
    const [left, right] = [places[i - 1], places[i]];
    const middle = (left + right) / 2;
    const met = edges.filter(([a, b]) => a[0] < middle && middle < b[0]).sort((a, b) => height(a, middle) - height(b, middle));
    for (let j = 1; j < met.length; j += 2) {
      const [low, high] = [met[j - 1], met[j]];
      found.push([[left, height(low, left)], [right, height(low, right)], [right, height(high, right)], [left, height(high, left)]]);
    }
  }
  return found;
}
