<script setup lang="ts">
import { ElButton, ElCheckbox, ElForm, ElFormItem, ElInput, ElMessage } from 'element-plus';
import { reactive } from 'vue';
import { useRouter } from 'vue-router';
import { ApiError, call, get, send } from '../api/client';
import type { Customer } from '../api/desk';
import ErrorNote from '../components/ErrorNote.vue';
import { act, useLoaded } from '../loading';
import PartNumbers from './PartNumbers.vue';

const props = defineProps<{ name: string }>();
const router = useRouter();
const path = `customers/${encodeURIComponent(props.name)}`;
const record = reactive({
  displayName: '',
  address: '',
  contacts: '',
  taxId: '',
  language: '',
  priceList: '',
  discount: '',
  taxExempt: false,
  terms: '',
});

const { value: isLoaded, error } = useLoaded(async () => {
  const found = await get<Customer>(path).catch((fault) =>
    fault instanceof ApiError && fault.status === 404 ? undefined : Promise.reject(fault),
  );
  Object.assign(record, found && { ...found, address: found.address.join('\n'), contacts: found.contacts.join('\n') });
  return true;
});
const store = () =>
  act(async () => {
    await call('PUT', path, {
      ...record,
      address: record.address.split('\n'),
      contacts: record.contacts.split(/[\s,;]+/),
    });
    ElMessage.success('Saved.');
  });
const remove = () =>
  act(() => send('DELETE', path).then(() => router.push('/customers')), {
    question: 'Their record and their part numbers go. Their quotes stay.',
    button: 'Delete',
  });
</script>

<template>
  <h1>{{ name }}</h1>
  <ErrorNote :error="error" />
  <ElForm v-if="isLoaded" class="card stack" label-position="top" @submit.prevent="store">
    <div class="fields">
      <ElFormItem label="Name on quotes"><ElInput v-model="record.displayName" maxlength="200" /></ElFormItem>
      <ElFormItem label="Tax ID"><ElInput v-model="record.taxId" maxlength="50" /></ElFormItem>
      <ElFormItem label="Language"><ElInput v-model="record.language" placeholder="en" /></ElFormItem>
    </div>
    <div class="fields">
      <ElFormItem label="Address"><ElInput v-model="record.address" type="textarea" :rows="3" /></ElFormItem>
      <ElFormItem label="Contacts: addresses, or @domain"
        ><ElInput v-model="record.contacts" type="textarea" :rows="3"
      /></ElFormItem>
      <ElFormItem label="Terms"
        ><ElInput v-model="record.terms" type="textarea" :rows="3" maxlength="2000"
      /></ElFormItem>
    </div>
    <div class="fields">
      <ElFormItem label="Price list"><ElInput v-model="record.priceList" :placeholder="name" /></ElFormItem>
      <ElFormItem label="Discount off the default list, %"
        ><ElInput v-model="record.discount" inputmode="decimal"
      /></ElFormItem>
      <ElFormItem><ElCheckbox v-model="record.taxExempt">Exempt from tax</ElCheckbox></ElFormItem>
    </div>
    <div class="bar">
      <ElButton native-type="submit" type="primary">Save</ElButton>
      <ElButton @click="remove">Delete the customer</ElButton>
    </div>
  </ElForm>
  <PartNumbers :path="`${path}/part-numbers`" />
</template>
