// The benchmarks' pdfkit contender. For each line of input, a JSON table, it draws a PDF and prints the milliseconds taken.
import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';

const edges = [44, 90, 170, 420, 480, 550];

for await (const input of createInterface({ input: process.stdin })) {
  const rows = JSON.parse(input);
  const start = performance.now();
  const document = new PDFDocument({ size: 'A4', font: process.argv[2], autoFirstPage: false }).fontSize(8.5);
  rows.forEach((row, line) => {
    if (line % 36 === 0) {
      document.addPage();
    }
    row.forEach((text, column) => {
      const width = document.widthOfString(text);
      document.text(text, edges[column] - (column < 3 ? 0 : width), 60 + 20 * (line % 36), { lineBreak: false });
    });
  });
  document.end();
  await buffer(document);
  console.log(performance.now() - start);
}
