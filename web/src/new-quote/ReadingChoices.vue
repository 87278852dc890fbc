<script setup lang="ts">
import { ElForm, ElFormItem, ElOption, ElSelect } from 'element-plus';
import { computed } from 'vue';
import type { Choices, QuoteSource } from '../api/types';
import { t } from '../texts';

const props = defineProps<{
  /** How the file was read; undefined when that could not be settled. */
  source?: QuoteSource;
  choices: Choices;
}>();
const sheet = defineModel<string>('sheet', { required: true });
const skuColumn = defineModel<string>('skuColumn', { required: true });
const quantityColumn = defineModel<string>('quantityColumn', { required: true });

const summary = computed(() => {
  if (!props.source) {
    return undefined;
  }
  const { format, encoding, headerRow } = props.source;
  const readAs = (format === 'text' ? encoding : format)?.toUpperCase();
  if (headerRow) {
    return t('web_readWithHeader', readAs, headerRow);
  }
  return t('web_readAs', readAs);
});

function chooseSheet(name: string) {
  sheet.value = name;
  skuColumn.value = '';
  quantityColumn.value = '';
}
</script>

<template>
  <p v-if="summary" class="muted">{{ summary }}</p>
  <ElForm class="fields" label-position="top" @submit.prevent>
    <ElFormItem v-if="choices.sheets.length > 1" :label="t('web_sheet')">
      <ElSelect :model-value="sheet || source?.sheet" :placeholder="t('web_choose')" @change="chooseSheet">
        <ElOption v-for="name in choices.sheets" :key="name" :value="name" />
        <ElOption value="*" :label="t('web_everySheet')" />
      </ElSelect>
    </ElFormItem>
    <ElFormItem :label="t('web_skuColumn')">
      <ElSelect
        :model-value="skuColumn || source?.skuColumn"
        :placeholder="t('web_choose')"
        @change="skuColumn = $event"
      >
        <ElOption v-for="name in choices.columns" :key="name" :value="name" />
      </ElSelect>
    </ElFormItem>
    <ElFormItem :label="t('web_quantityColumn')">
      <ElSelect
        :model-value="quantityColumn || source?.quantityColumn"
        :placeholder="t('web_choose')"
        @change="quantityColumn = $event"
      >
        <ElOption v-for="name in choices.columns" :key="name" :value="name" />
      </ElSelect>
    </ElFormItem>
  </ElForm>
</template>
