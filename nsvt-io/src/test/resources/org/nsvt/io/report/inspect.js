// Prints one line about the report in each frame, for BrowserTest.

// Grid lines are grey, so only a mark has a colour.
function hasColour(image) {
  const canvas = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d");
  canvas.drawImage(image, 0, 0);
  const rgba = canvas.getImageData(0, 0, image.naturalWidth, image.naturalHeight).data;
  let coloured = 0;
  for (let k = 0; k < rgba.length; k += 4) {
    coloured += Math.abs(rgba[k] - rgba[k + 2]) > 30 ? 1 : 0;
  }
  return coloured > 20;
}

function labelsCollide(axis) {
  const boxes = [...axis.children].map((label) => label.getBoundingClientRect()).filter((box) => box.width > 0);
  return boxes.some((box, k) => k > 0 && box.left < boxes[k - 1].right);
}

function faults(page) {
  const found = [];
  [...page.images].forEach((image, k) => {
    if (image.naturalWidth === 0) found.push(`plot ${k} does not decode`);
    else if (!hasColour(image)) found.push(`plot ${k} is blank`);
    if (image.alt.length < 20) found.push(`plot ${k} has no description`);
  });
  if (page.scripts.length > 0) found.push("a script");
  if (page.querySelector("[href], [src]:not([src^='data:'])")) found.push("a reference to another file");
  if (page.documentElement.scrollWidth > page.documentElement.clientWidth) found.push("too wide");
  if ([...page.querySelectorAll(".x")].some(labelsCollide)) found.push("labels collide");
  if (/NaN|Infinity|null|\{\{/.test(page.body.textContent)) found.push("a raw value");
  return found.join("; ") || "no faults";
}

window.onload = () => {
  const lines = [...document.querySelectorAll("iframe")].map((frame) => {
    const page = frame.contentDocument;
    const name = frame.getAttribute("src").replace(".html", "");
    const markup = page.body.innerText.includes('<script>alert("x")</script>');
    return `${name}: ${page.images.length} plots, ${markup ? "markup shown as text" : "no markup"}, ${faults(page)}`;
  });
  document.body.textContent = `\n${lines.join("\n")}\n`;
};
