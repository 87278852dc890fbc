<script setup lang="ts">
import { ElForm, ElFormItem, ElInput, ElOption, ElSelect } from 'element-plus';
import { reactive, watch } from 'vue';
import { words } from '../format';
import { me } from '../session';

const props = defineProps<{ kinds: string[]; anyKind?: boolean }>();
const query = defineModel<Record<string, string>>({ required: true });
const statuses = ['scheduled', 'queued', 'running', 'succeeded', 'failed', 'cancelled'];
const typed = reactive({
  search: '',
  customer: '',
  status: '',
  kind: props.anyKind ? '' : (props.kinds[0] ?? ''),
  from: '',
  to: '',
});

// The user's own days, not UTC's.
const instant = (day: string, time: string) =>
  /^(19[7-9]|2\d\d)\d-/.test(day) ? new Date(`${day}T${time}`).toISOString() : '';
let timer: number | undefined;
watch(typed, () => {
  clearTimeout(timer);
  timer = window.setTimeout(
    () => (query.value = { ...typed, from: instant(typed.from, '00:00'), to: instant(typed.to, '23:59:59.999') }),
    300,
  );
});
</script>

<template>
  <ElForm class="fields" label-position="top" role="search" @submit.prevent>
    <ElFormItem label="Number, reference or id"><ElInput v-model="typed.search" clearable /></ElFormItem>
    <ElFormItem v-if="me?.role !== 'customer'" label="Customer"
      ><ElInput v-model="typed.customer" clearable
    /></ElFormItem>
    <ElFormItem label="Kind">
      <ElSelect v-model="typed.kind" placeholder="Any" :clearable="anyKind"
        ><ElOption v-for="kind in kinds" :key="kind" :value="kind" :label="words(kind)"
      /></ElSelect>
    </ElFormItem>
    <ElFormItem label="Status">
      <ElSelect v-model="typed.status" placeholder="Any" clearable
        ><ElOption v-for="status in statuses" :key="status" :value="status" :label="words(status)"
      /></ElSelect>
    </ElFormItem>
    <ElFormItem label="From"><ElInput v-model="typed.from" type="date" /></ElFormItem>
    <ElFormItem label="To"><ElInput v-model="typed.to" type="date" /></ElFormItem>
  </ElForm>
</template>
