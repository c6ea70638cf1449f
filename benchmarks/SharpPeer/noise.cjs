// Writes 50 megapixels of RGBA noise. It hardly compresses, so the file and its result are as large as such a PNG gets.
const sharp = require('sharp');

const noise = { type: 'gaussian', mean: 128, sigma: 30 };
sharp({ create: { width: 8660, height: 5774, channels: 4, noise } }).png({ compressionLevel: 1 }).toFile(process.argv[2]);
