<script setup lang="ts">
import { ElForm, ElFormItem, ElInput, ElOption, ElSelect } from 'element-plus';
import { computed, ref, watchEffect } from 'vue';
import type { PriceListPreview } from '../api/types';

const props = defineProps<{ preview: PriceListPreview }>();
const emit = defineEmits<{ answer: [field: string, value: string] }>();

interface Setting {
  field: string;
  label: string;
  value: string | null;
  /** Each value with its label. */
  options: Record<string, string>;
}

const currency = ref('');
watchEffect(() => (currency.value = props.preview.currency));

const settings = computed(() => {
  const { mapping, needs, sheets, tables } = props.preview;
  const shown: Setting[] = [];
  if (sheets.length > 1) {
    const options = { '*': 'Every sheet with prices', ...Object.fromEntries(sheets.map((name) => [name, name])) };
    shown.push({ field: 'sheet', label: 'Sheet', value: mapping.sheet ?? '*', options });
  }
  shown.push({
    field: 'includesTax',
    label: 'Prices',
    value: String(tables[0]?.includesTax),
    options: { false: 'Without tax', true: 'With tax' },
  });
  shown.push({
    field: 'zeroMeans',
    label: 'A price of 0 means',
    value: mapping.zeroMeans,
    options: { noPrice: 'No price', free: 'Free' },
  });
  if (needs.includes('decimalMark') || mapping.decimalMark !== null) {
    shown.push({
      field: 'decimalMark',
      label: 'Decimal mark',
      value: mapping.decimalMark,
      options: { point: 'Point', comma: 'Comma' },
    });
  }
  if (needs.includes('dateOrder') || mapping.dateOrder !== null) {
    shown.push({
      field: 'dateOrder',
      label: 'Dates',
      value: mapping.dateOrder,
      options: { dayFirst: 'Day first', monthFirst: 'Month first' },
    });
  }
  return shown;
});
</script>

<template>
  <ElForm class="fields" label-position="top" @submit.prevent>
    <ElFormItem v-for="{ field, label, value, options } in settings" :key="field" :label="label">
      <ElSelect :model-value="value ?? ''" placeholder="Not said" @change="emit('answer', field, $event)">
        <ElOption v-for="(text, option) in options" :key="option" :value="option" :label="text" />
      </ElSelect>
    </ElFormItem>
    <ElFormItem label="Currency">
      <ElInput v-model="currency" maxlength="3" @change="emit('answer', 'currency', currency)" />
    </ElFormItem>
  </ElForm>
</template>
