import { reactive } from 'vue';

/** What a column can be given to do, by the field's name in the API. */
export const uses: Record<string, string> = {
  sku: 'SKU',
  unitPrice: 'Selling price',
  description: 'Description',
  unit: 'Unit',
  per: 'Units that the price is for',
  packSize: 'Pack size',
  multiple: 'Order multiple',
  minQty: 'From quantity',
  maxQty: 'Up to quantity',
  breaks: 'All breaks in one cell',
  currency: 'Currency',
  taxRate: 'Tax rate',
  discount: 'Discount in percent',
  discountAmount: 'Discount as an amount',
  surcharge: 'Add to the price',
  salePrice: 'Sale price',
  saleFrom: 'Sale starts',
  saleTo: 'Sale ends',
  validFrom: 'Valid from',
  validTo: 'Valid until',
  stock: 'Stock',
  leadTimeDays: 'Lead time',
  aliases: 'Other names for the SKU',
  ignored: 'Ignore',
};

/** Uses that are found, and cannot be chosen. */
export const findings: Record<string, string> = {
  breakPrice: 'Price of a break',
  breakQty: 'Quantity of a break',
  variant: 'Added to the description',
  unclear: 'Not understood: choose',
};

/** What the seller has said on the page. The server joins it with what they said of earlier files. */
export function useAnswers() {
  const fields = reactive<Record<string, string>>({});
  const columns = reactive(new Map<string, string | null>());

  function use(column: string, field: string) {
    for (const [key, named] of columns) {
      if ((named ?? key) === column) {
        columns.delete(key);
      }
    }
    if (field === 'ignored') {
      columns.set(column, null);
    } else {
      columns.set(field, column);
    }
  }

  function say(field: string, value: string) {
    if (field === 'skuColumn' || field === 'priceColumn') {
      use(value, field === 'skuColumn' ? 'sku' : 'unitPrice');
      return;
    }
    if (field === 'sheet' || field === 'fresh') {
      columns.clear();
    }
    fields[field] = value;
  }

  const all = (): Record<string, string> => ({
    ...fields,
    ...(columns.size > 0 && { columns: JSON.stringify(Object.fromEntries(columns)) }),
  });
  return { fields, use, say, all };
}
