// Finds the bytes that sharp needs to scale each image as faithfully as we did, and prints: FORMAT FILES OUR_BYTES SHARP_BYTES.
// Each encoder is compared with its own resizer's pixels, so that the resizers' differences do not count.
const { readdirSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const sharp = require("sharp");

const [sources, outputs, references, bound] = process.argv.slice(2);
const WINDOW = 8;
const STEP = 4;
const C1 = (0.01 * 255) ** 2;
const C2 = (0.03 * 255) ** 2;

const onGrey = (image) =>
  image.flatten({ background: "#808080" }).toColourspace("srgb").raw().toBuffer({ resolveWithObject: true });

function windowSsim(left, right, start, stride) {
  let sumLeft = 0;
  let sumRight = 0;
  let squares = 0;
  let products = 0;
  for (let row = start; row < start + WINDOW * stride; row += stride) {
    for (let at = row; at < row + WINDOW * 3; at += 3) {
      sumLeft += left[at];
      sumRight += right[at];
      squares += left[at] ** 2 + right[at] ** 2;
      products += left[at] * right[at];
    }
  }

  const count = WINDOW ** 2;
  const meansProduct = (sumLeft * sumRight) / count ** 2;
  const meansSquared = (sumLeft ** 2 + sumRight ** 2) / count ** 2;
  const brightness = (2 * meansProduct + C1) / (meansSquared + C1);
  return (brightness * (2 * (products / count - meansProduct) + C2)) / (squares / count - meansSquared + C2);
}

// The mean over red, green and blue, so that lost colour counts too. Transparency is flattened onto grey.
async function ssim(reference, file) {
  const { data } = await onGrey(sharp(file));
  const { width, height } = reference.info;
  let sum = 0;
  let count = 0;
  for (let y = 0; y + WINDOW <= height; y += STEP) {
    for (let x = 0; x + WINDOW <= width; x += STEP) {
      for (let channel = 0; channel < 3; channel++) {
        sum += windowSsim(reference.data, data, (y * width + x) * 3 + channel, width * 3);
        count++;
      }
    }
  }

  return sum / count;
}

// Halves its way to the two qualities around the target, and interpolates. Beyond quality 1 or 100, that one's bytes count.
async function sharpBytes(source, format, target) {
  const fit = { fit: "inside", withoutEnlargement: true };
  const scaled = await sharp(source).rotate().resize(Number(bound), Number(bound), fit).png({ compressionLevel: 0 }).toBuffer();
  const reference = await onGrey(sharp(scaled));
  let below = { quality: 0 };
  let above = { quality: 101 };
  while (above.quality - below.quality > 1) {
    const quality = (below.quality + above.quality) >> 1;
    const file = await sharp(scaled).toFormat(format, { quality }).toBuffer();
    const point = { quality, bytes: file.length, ssim: await ssim(reference, file) };
    if (point.ssim < target) {
      below = point;
    } else {
      above = point;
    }
  }

  if (!below.bytes || !above.bytes) {
    return below.bytes ?? above.bytes;
  }

  return below.bytes + ((above.bytes - below.bytes) * (target - below.ssim)) / (above.ssim - below.ssim);
}

async function main() {
  const totals = {};
  for (const name of readdirSync(sources).sort()) {
    const ours = readFileSync(join(outputs, name));
    const { format, width, height } = await sharp(ours).metadata();
    if (Math.min(width, height) < WINDOW) {
      continue;
    }

    const target = await ssim(await onGrey(sharp(join(references, `${name}.png`))), ours);
    totals[format] ??= { files: 0, ours: 0, sharp: 0 };
    totals[format].files++;
    totals[format].ours += ours.length;
    totals[format].sharp += await sharpBytes(join(sources, name), format, target);
  }

  for (const [format, total] of Object.entries(totals)) {
    console.log(format, total.files, total.ours, Math.round(total.sharp));
  }
}

main();
