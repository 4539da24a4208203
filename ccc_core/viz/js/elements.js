// Building the page. Text only ever enters as text nodes or attributes, so a name cannot become markup.

function element(tag, properties = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.startsWith("on")) node[name] = value;
    else node.setAttribute(name, value);
  }
  node.append(...children.filter(Boolean));
  return node;
}

function svgElement(tag, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) if (value !== undefined) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

function button(text, help, onclick) {
  return element("button", { type: "button", title: help, "aria-label": help, onclick }, text);
}

function dropdown(help, options, value, changed) {
  const choices = options.map(([key, text]) => element("option", { value: key }, text));
  const select = element("select", { title: help, "aria-label": help, onchange: () => changed(select.value) }, ...choices);
  select.value = value;
  return select;
}

function themeOf(node) {
  const style = getComputedStyle(node);
  return { ink: style.color, paper: style.backgroundColor, font: style.fontFamily };
}

function download(name, blob) {
  const link = element("a", { download: name, href: URL.createObjectURL(blob) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}

const shortened = (text, most) => ([...text].length > most ? [...text].slice(0, most - 1).join("") + "…" : text);
const clamp = (value, low, high) => Math.min(Math.max(value, low), high);
