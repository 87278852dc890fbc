<script setup lang="ts">
import { ElForm, ElFormItem, ElOption, ElSelect } from 'element-plus';
import { computed } from 'vue';
import type { QuoteSource } from '../api/types';

const props = defineProps<{
  /** How the file was read; undefined when that could not be settled. */
  source?: QuoteSource;
  choices: { sheets: string[]; columns: string[] };
}>();
const sheet = defineModel<string>('sheet', { required: true });
const skuColumn = defineModel<string>('skuColumn', { required: true });
const quantityColumn = defineModel<string>('quantityColumn', { required: true });

const summary = computed(() => {
  const { format, encoding, headerRow } = props.source ?? {};
  return format && `Read as ${format === 'text' ? `${encoding?.toUpperCase()} text` : format.toUpperCase()}${headerRow ? `, with the header in row ${headerRow}` : ''}.`;
});

function chooseSheet(name: string) {
  [sheet.value, skuColumn.value, quantityColumn.value] = [name, '', ''];
}
</script>

<template>
  <p v-if="summary" class="muted">{{ summary }}</p>
  <ElForm class="fields" label-position="top" @submit.prevent>
    <ElFormItem v-if="choices.sheets.length > 1" label="Sheet">
      <ElSelect :model-value="sheet || source?.sheet" placeholder="Choose" @change="chooseSheet">
        <ElOption v-for="name in choices.sheets" :key="name" :value="name" />
        <ElOption value="*" label="Every sheet" />
      </ElSelect>
    </ElFormItem>
    <ElFormItem label="Part numbers are in">
      <ElSelect :model-value="skuColumn || source?.skuColumn" placeholder="Choose" @change="skuColumn = $event"><ElOption v-for="name in choices.columns" :key="name" :value="name" /></ElSelect>
    </ElFormItem>
    <ElFormItem label="Quantities are in">
      <ElSelect :model-value="quantityColumn || source?.quantityColumn" placeholder="Choose" @change="quantityColumn = $event">
        <ElOption v-for="name in choices.columns" :key="name" :value="name" />
      </ElSelect>
    </ElFormItem>
  </ElForm>
</template>
