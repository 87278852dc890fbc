<script setup lang="ts">
import { watchDebounced } from '@vueuse/core';
import { ElForm, ElFormItem, ElInput, ElOption, ElSelect } from 'element-plus';
import { reactive } from 'vue';
import type { JobFilter, JobStatus } from '../api/types';
import { words } from '../format';
import { me } from '../session';

defineProps<{ kinds: string[]; anyKind?: boolean }>();
const filter = defineModel<JobFilter>({ required: true });

const statuses: JobStatus[] = ['scheduled', 'queued', 'running', 'succeeded', 'failed', 'cancelled'];
const typed = reactive<JobFilter>({ ...filter.value });

/** A time on one of the user's own days, not UTC's. A year that is still being typed gives none. */
function instantOn(day: string | undefined, time: string): string | undefined {
  if (!day || !/^(19[7-9]|2\d\d)\d-/.test(day)) {
    return undefined;
  }
  return new Date(`${day}T${time}`).toISOString();
}

function applyFilter() {
  filter.value = { ...typed, from: instantOn(typed.from, '00:00'), to: instantOn(typed.to, '23:59:59.999') };
}

watchDebounced(typed, applyFilter, { debounce: 300 });
</script>

<template>
  <ElForm class="fields" label-position="top" role="search" @submit.prevent>
    <ElFormItem label="Number, reference or id"><ElInput v-model="typed.search" clearable /></ElFormItem>
    <ElFormItem v-if="me?.role !== 'customer'" label="Customer">
      <ElInput v-model="typed.customer" clearable />
    </ElFormItem>
    <ElFormItem label="Kind">
      <ElSelect v-model="typed.kind" placeholder="Any" :clearable="anyKind">
        <ElOption v-for="kind in kinds" :key="kind" :value="kind" :label="words(kind)" />
      </ElSelect>
    </ElFormItem>
    <ElFormItem label="Status">
      <ElSelect v-model="typed.status" placeholder="Any" clearable>
        <ElOption v-for="status in statuses" :key="status" :value="status" :label="words(status)" />
      </ElSelect>
    </ElFormItem>
    <ElFormItem label="From"><ElInput v-model="typed.from" type="date" /></ElFormItem>
    <ElFormItem label="To"><ElInput v-model="typed.to" type="date" /></ElFormItem>
  </ElForm>
</template>
