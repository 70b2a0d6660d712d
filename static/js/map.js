// The dashboard's map. The server clusters buildings into markers for each view; this script only places them.

const container = document.getElementById("map");
const MAX_ZOOM = 21;
const MAX_TILE_ZOOM = 19;
const MAX_POPUP_ROWS = 50;
const SQUARE_RATINGS = ["V", "VI", "VII"];
// The padding keeps a popup clear of the zoom buttons.
const POPUP = { minWidth: 200, maxWidth: 215, maxHeight: 240, autoPanPaddingTopLeft: [56, 5] };

const toBounds = ([west, south, east, north]) => L.latLngBounds([south, west], [north, east]);
const allBounds = toBounds(container.dataset.bounds.split(",").map(Number));
const map = L.map(container, {
  minZoom: 1,
  maxZoom: MAX_ZOOM,
  maxBounds: [[-90, -200], [90, 200]],
  attributionControl: false,
  scrollWheelZoom: false,
});
const markers = L.layerGroup().addTo(map);

// Strings become text nodes, so a building's name is never read as markup.
function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

function symbol(rating, isInUse) {
  const classes = `rating-${rating ?? "none"} ${SQUARE_RATINGS.includes(rating) ? "square" : "round"}`;
  return element("span", `symbol ${classes} ${isInUse ? "" : "unused"}`, rating ?? "?");
}

async function fetchJson(route, parameters, signal) {
  const reply = await fetch(`${route}?${new URLSearchParams(parameters)}&${container.dataset.filter}`, { signal });
  if (!reply.ok) throw new Error(`The server answered with error ${reply.status}.`);
  return reply.json();
}

// The grid lies under the tiles, and shows wherever there are none.
function addBackground() {
  const Grid = L.GridLayer.extend({
    createTile(tile) {
      const { lat, lng } = map.unproject(tile.scaleBy(this.getTileSize()), tile.z);
      const digits = Math.min(5, Math.ceil(tile.z / 4));
      return element("div", "grid-square", `${lat.toFixed(digits)}°, ${lng.toFixed(digits)}°`);
    },
  });
  new Grid({ noWrap: true, zIndex: 0 }).addTo(map).getContainer().setAttribute("aria-hidden", "true");
  L.control.scale().addTo(map);
  if (!container.dataset.tiles) return;
  // Public tile servers ask which site is calling. They are not told the page or its filter.
  const options = { maxZoom: MAX_ZOOM, maxNativeZoom: MAX_TILE_ZOOM, referrerPolicy: "strict-origin" };
  const notice = document.getElementById("no-tiles");
  L.tileLayer(container.dataset.tiles, options)
    .on("loading", () => (notice.hidden = true))
    .on("tileerror", () => (notice.hidden = false))
    .addTo(map);
}

function buildingRow(building) {
  const link = Object.assign(element("a", "", building.title), { href: building.page });
  const isInUse = building.status === "in_use";
  const area = building.area_sf && `${building.area_sf.toLocaleString("en-US")} sq ft`;
  const facts = [building.campus, building.caan, area, !isInUse && building.status].filter(Boolean);
  const details = element("span", "grow", link, element("small", "", facts.join(" · ")));
  return element("li", "", symbol(building.rating, isInUse), details);
}

async function buildingList({ bounds }) {
  try {
    const { count, results } = await fetchJson(container.dataset.points, { bbox: bounds, page_size: MAX_POPUP_ROWS });
    const note = count > results.length ? [element("p", "quiet", `The worst ${results.length} of ${count}.`)] : [];
    return element("div", "", ...note, element("ul", "rows", ...results.map(buildingRow)));
  } catch {
    return element("p", "", "The server did not answer. Try again.");
  }
}

async function openMarker(marker, { originalEvent }) {
  const box = toBounds(marker.bounds);
  const isSpread = !box.getNorthEast().equals(box.getSouthWest());
  const isByKeyboard = originalEvent.type === "keypress";
  if (isSpread && marker.count > 8 && map.getZoom() < MAX_ZOOM) {
    if (isByKeyboard) container.focus();
    return map.fitBounds(box, { padding: [30, 30] });
  }
  const content = await buildingList(marker);
  map.openPopup(content, [marker.latitude, marker.longitude], POPUP);
  if (isByKeyboard) content.querySelector("a")?.focus({ preventScroll: true });
}

function addMarker(marker, order) {
  const html = element("span", "", symbol(marker.rating, marker.is_in_use));
  if (marker.count > 1) html.append(element("span", "count", marker.count.toLocaleString("en-US")));
  if (marker.label_side) html.append(element("span", `campus ${marker.label_side}`, marker.campus));
  const icon = L.divIcon({ html, className: "marker", iconSize: [26, 26] });
  const title = [marker.campus, marker.words].filter(Boolean).join(": ");
  L.marker([marker.latitude, marker.longitude], { icon, title, zIndexOffset: order * 30 })
    .on("click", (event) => openMarker(marker, event))
    .on("keypress", (event) => event.originalEvent.key === "Enter" && openMarker(marker, event))
    .addTo(markers)
    .getElement()
    .setAttribute("aria-label", title);
}

let loading;
let loadedView;
async function refresh() {
  loading?.abort();
  const notice = document.getElementById("no-markers");
  // A small move, as when a popup or a focused marker comes into view, keeps the markers as they are.
  if (loadedView?.zoom === map.getZoom() && loadedView.box.contains(map.getBounds())) return (notice.hidden = true);
  const { signal } = (loading = new AbortController());
  const view = { zoom: map.getZoom(), box: map.getBounds().pad(0.3) };
  try {
    const found = await fetchJson(container.dataset.markers, { bbox: view.box.toBBoxString(), zoom: view.zoom }, signal);
    markers.clearLayers();
    found.markers.forEach(addMarker);
    loadedView = view;
    notice.hidden = true;
  } catch {
    if (!signal.aborted) notice.hidden = false;
  }
}

// The mouse wheel scrolls the page until the map has the focus.
map.on("focus", () => map.scrollWheelZoom.enable()).on("blur", () => map.scrollWheelZoom.disable());
map.on("moveend", refresh).fitBounds(allBounds, { paddingTopLeft: [64, 30], paddingBottomRight: [30, 40], maxZoom: 17 });
addBackground();
