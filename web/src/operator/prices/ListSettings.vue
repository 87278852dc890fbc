<script setup lang="ts">
import { ElForm, ElFormItem, ElInput, ElOption, ElSelect } from 'element-plus';
import { computed, ref, watch } from 'vue';
import type { PriceListPreview } from '../../api/priceLists';

const props = defineProps<{ preview: PriceListPreview }>();
const emit = defineEmits<{ answer: [field: string, value: string] }>();
const currency = ref('');
watch(
  () => props.preview,
  (preview) => (currency.value = preview.currency),
  { immediate: true },
);

const settings = computed(() => {
  const { mapping, needs, sheets, tables } = props.preview;
  const isOpen = (field: string) => needs.includes(field) || mapping[field] !== null;
  const sheetOptions = { '*': 'Every sheet with prices', ...Object.fromEntries(sheets.map((name) => [name, name])) };
  return [
    { field: 'sheet', label: 'Sheet', shown: sheets.length > 1, value: mapping.sheet ?? '*', options: sheetOptions },
    {
      field: 'includesTax',
      label: 'Prices',
      shown: true,
      value: `${tables[0]?.includesTax}`,
      options: { false: 'Without tax', true: 'With tax' },
    },
    { field: 'zeroMeans', label: 'A price of 0 means', shown: true, options: { noPrice: 'No price', free: 'Free' } },
    {
      field: 'decimalMark',
      label: 'Decimal mark',
      shown: isOpen('decimalMark'),
      options: { point: 'Point', comma: 'Comma' },
    },
    {
      field: 'dateOrder',
      label: 'Dates',
      shown: isOpen('dateOrder'),
      options: { dayFirst: 'Day first', monthFirst: 'Month first' },
    },
  ]
    .filter(({ shown }) => shown)
    .map((setting) => ({ ...setting, value: String(setting.value ?? mapping[setting.field] ?? '') }));
});
</script>

<template>
  <ElForm class="fields" label-position="top" @submit.prevent>
    <ElFormItem v-for="{ field, label, value, options } in settings" :key="field" :label="label">
      <ElSelect :model-value="value" placeholder="Not said" @change="emit('answer', field, $event)">
        <ElOption v-for="(text, option) in options" :key="option" :value="option" :label="text" />
      </ElSelect>
    </ElFormItem>
    <ElFormItem label="Currency">
      <ElInput v-model="currency" maxlength="3" @change="emit('answer', 'currency', currency)" />
    </ElFormItem>
  </ElForm>
</template>
