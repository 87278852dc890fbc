import { computed, reactive } from 'vue';
import type { PriceListFile } from '../api/types';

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

/** How the seller has said that the file is to be read. The server joins it with what they said of earlier files. */
export function useMapping() {
  const settings = reactive<Record<string, string>>({});
  /** As the API takes it: a field and its column's name, or an ignored column's name and null. */
  const columns = reactive(new Map<string, string | null>());

  function setColumn(column: string, field: string) {
    for (const [key, columnName] of columns) {
      if ((columnName ?? key) === column) {
        columns.delete(key);
      }
    }
    if (field === 'ignored') {
      columns.set(column, null);
    } else {
      columns.set(field, column);
    }
  }

  function setSetting(name: string, value: string) {
    if (name === 'skuColumn') {
      setColumn(value, 'sku');
      return;
    }
    if (name === 'priceColumn') {
      setColumn(value, 'unitPrice');
      return;
    }
    // Another sheet has other columns.
    if (name === 'sheet' || name === 'fresh') {
      columns.clear();
    }
    settings[name] = value;
  }

  const fields = computed(() => {
    const said: Omit<PriceListFile, 'file'> = { ...settings };
    if (columns.size > 0) {
      said.columns = JSON.stringify(Object.fromEntries(columns));
    }
    return said;
  });

  return { fields, setColumn, setSetting };
}
