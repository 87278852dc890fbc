<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput, ElOption, ElSelect } from 'element-plus';
import { reactive } from 'vue';
import { useAction } from '../api/actions';
import { api } from '../api/client';
import type { Schedule } from '../api/types';
import { splitAddresses, words } from '../format';

const periods: Schedule['period'][] = ['today', 'yesterday', 'lastWeek', 'lastMonth', 'all'];

const typed = reactive({
  name: '',
  cron: '0 7 * * MON',
  timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone,
  period: 'lastWeek' as Schedule['period'],
  format: 'xlsx' as Schedule['format'],
  customer: '',
  recipients: '',
});

const { mutate: create, isPending } = useAction(async () => {
  await api.POST('/api/schedules', { body: { ...typed, recipients: splitAddresses(typed.recipients) } });
  typed.name = '';
});
</script>

<template>
  <ElForm class="card stack" label-position="top" @submit.prevent="create()">
    <h2>Schedule an export</h2>
    <div class="fields">
      <ElFormItem label="Name"><ElInput v-model="typed.name" required /></ElFormItem>
      <ElFormItem label="When, as cron"><ElInput v-model="typed.cron" required /></ElFormItem>
      <ElFormItem label="Time zone"><ElInput v-model="typed.timeZone" required /></ElFormItem>
      <ElFormItem label="Quotes from">
        <ElSelect v-model="typed.period">
          <ElOption v-for="period in periods" :key="period" :value="period" :label="words(period)" />
        </ElSelect>
      </ElFormItem>
    </div>
    <div class="fields">
      <ElFormItem label="Format">
        <ElSelect v-model="typed.format">
          <ElOption value="xlsx" label="Excel" />
          <ElOption value="csv" label="CSV" />
        </ElSelect>
      </ElFormItem>
      <ElFormItem label="For this customer only"><ElInput v-model="typed.customer" /></ElFormItem>
      <ElFormItem label="Email to"><ElInput v-model="typed.recipients" /></ElFormItem>
    </div>
    <div><ElButton native-type="submit" type="primary" :loading="isPending">Add schedule</ElButton></div>
  </ElForm>
</template>
