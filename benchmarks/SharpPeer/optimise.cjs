// Optimises each PNG of a folder with oxipng, as many at once as there are cores.
const fs = require('fs');
const os = require('os');
const path = require('path');
const { losslessCompressPng } = require('@napi-rs/image');

const [input, output] = process.argv.slice(2);
const names = fs.readdirSync(input);
fs.mkdirSync(output, { recursive: true });

async function work() {
  for (let name = names.pop(); name; name = names.pop()) {
    const original = fs.readFileSync(path.join(input, name));
    const smaller = await losslessCompressPng(original).catch(() => original);
    fs.writeFileSync(path.join(output, name), smaller);
  }
}

Array.from({ length: os.availableParallelism() }, work);
