"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
const lang = document.documentElement.lang;

// The drawing. Its poses are worked out beforehand, so this only picks those of the slider's angle.
const slider = document.getElementById("angle");
if (slider) {
  const bodies = document.querySelectorAll("[data-poses]");
  const readouts = [...document.querySelectorAll("[data-values]")].map(one => [one, one.dataset.values.split(" ")]);
  const play = document.getElementById("play");
  const step = Number(slider.step);

  const pose = () => {
    const index = Math.round(slider.value / step);
    for (const body of bodies) {
      const poses = data.poses[body.dataset.poses];
      body.setAttribute("transform", `matrix(${poses[index % poses.length]})`);
    }
    for (const [output, values] of readouts) output.value = Number(values[index]).toLocaleString(lang);
    document.getElementById("degrees").value = slider.value;
  };

  let turning = null;
  play.addEventListener("click", () => {
    clearInterval(turning);
    turning = turning ? null : setInterval(() => {
      slider.value = (Number(slider.value) + step) % (Number(slider.max) + step);
      pose();
    }, 16);
    play.setAttribute("aria-pressed", Boolean(turning));
  });
  slider.addEventListener("input", pose);
  pose();
}

// The charts.
function axis(own, more) {
  return { title: { text: own.title, standoff: 6 }, automargin: true, gridcolor: "#E5E8EC", zerolinecolor: "#B8C0CA", exponentformat: "none", ...more };
}

function draw(place, width = place.clientWidth, height = place.clientHeight) {
  const chart = data.charts[place.dataset.chart];
  const traces = chart.lines.map(line => ({
    x: data.columns[line.x],
    y: data.columns[line.y],
    name: line.name,
    mode: line.marked ? "lines+markers" : "lines",
    line: { color: line.colour, width: line.guide ? 1 : 1.7 },
    hovertemplate: `%{x:.4~r} ${chart.x.unit}<br>%{y:.4~r} ${chart.y.unit}<extra>${chart.lines.length > 1 ? line.name : ""}</extra>`,
  }));
  const layout = {
    width, height,
    margin: { l: 10, r: 12, t: 8, b: 10 },
    font: { family: "system-ui, sans-serif", size: 11, color: "#333" },
    separators: lang === "fr" ? ", " : ".,",
    xaxis: axis(chart.x, chart.cycle ? { dtick: 90 } : {}),
    yaxis: axis(chart.y, chart.square ? { scaleanchor: "x" } : {}),
    showlegend: chart.lines.length > 1,
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom", font: { size: 10 } },
    hovermode: "closest",
    dragmode: false,  // a finger then scrolls the page
  };
  place.dataset.width = width;
  Plotly.react(place, traces, layout, { displayModeBar: false });
}

const charts = [...document.querySelectorAll("[data-chart]")];
const isShown = place => !place.closest("details:not([open])");
let waiting = null;

// Draw one chart at a time, so that the page answers meanwhile. A folded chart is drawn when it is unfolded.
function drawTheRest() {
  clearTimeout(waiting);
  const next = charts.find(place => isShown(place) && place.clientWidth && Number(place.dataset.width) !== place.clientWidth);
  document.body.dataset.drawn = !next;
  if (next) {
    draw(next);
    waiting = setTimeout(drawTheRest);
  }
}

// A printed page is 700 pixels wide, and has the heights that page.css gives.
addEventListener("beforeprint", () => {
  clearTimeout(waiting);
  for (const place of charts.filter(one => !one.closest("details"))) {
    draw(place, place.closest(".wide") ? 700 : 348, place.classList.contains("square") ? 280 : 220);
  }
});
for (const event of ["afterprint", "resize"]) addEventListener(event, () => matchMedia("print").matches || drawTheRest());
addEventListener("toggle", drawTheRest, true);
for (const link of document.querySelectorAll("nav a")) {
  link.addEventListener("click", () => document.querySelector(`${link.hash}.folded details`)?.setAttribute("open", ""));
}
drawTheRest();
