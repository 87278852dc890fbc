<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput, ElOption, ElSelect } from 'element-plus';
import { computed, ref } from 'vue';
import type { Choices } from '../api/types';
import { words } from '../format';

const props = defineProps<{ needs: string[]; choices: Choices }>();
const emit = defineEmits<{ answer: [field: string, value: string] }>();
const currency = ref('');

const questions: Record<string, string> = {
  skuColumn: 'Which column holds your own SKUs?',
  priceColumn: 'Which column holds the selling price?',
  sheet: 'Which sheet holds the prices?',
  currency: 'Which currency are the prices in?',
  decimalMark: 'Which is the decimal mark?',
  dateOrder: 'Which comes first in a date?',
};
const asked = computed(() => props.needs.filter((field) => field in questions));
const isColumn = (field: string) => field.endsWith('Column');
const candidatesOf = (field: string) =>
  props.choices.candidates?.filter((candidate) => candidate.field === field) ?? [];
</script>

<template>
  <div v-for="field in asked" :key="field" class="stack" role="group" :aria-label="questions[field]">
    <b>{{ questions[field] }}</b>
    <div v-for="{ value, samples } in candidatesOf(field)" :key="value" class="bar">
      <ElButton type="primary" plain @click="emit('answer', field, value)">
        {{ field === 'decimalMark' || field === 'dateOrder' ? words(value) : value }}
      </ElButton>
      <span class="muted">{{ samples.join(' · ') }}</span>
    </div>
    <ElForm class="fields" label-position="top" @submit.prevent>
      <ElFormItem v-if="isColumn(field)" label="Any column">
        <ElSelect placeholder="Choose" filterable @change="emit('answer', field, $event)">
          <ElOption v-for="name in choices.columns" :key="name" :value="name" />
        </ElSelect>
      </ElFormItem>
      <ElFormItem v-if="field === 'currency'" label="Its code">
        <ElInput v-model="currency" placeholder="EUR" maxlength="3" @change="emit('answer', field, currency)" />
      </ElFormItem>
    </ElForm>
  </div>
  <ElForm
    v-if="choices.sheets.length > 1 && !needs.includes('sheet')"
    class="fields"
    label-position="top"
    @submit.prevent
  >
    <ElFormItem label="Or read only this sheet">
      <ElSelect placeholder="Choose" @change="emit('answer', 'sheet', $event)">
        <ElOption v-for="name in choices.sheets" :key="name" :value="name" />
      </ElSelect>
    </ElFormItem>
  </ElForm>
</template>

<style scoped>
.fields {
  max-width: 22rem;
}
</style>
