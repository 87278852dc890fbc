<script setup lang="ts">
import { ElAlert, ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { ref } from 'vue';
import { RouterLink, useRouter } from 'vue-router';
import { call, form, get } from '../api/client';
import type { Customer } from '../api/desk';
import type { Page } from '../api/types';
import CursorPager from '../components/CursorPager.vue';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import FileDrop from '../components/FileDrop.vue';
import { count } from '../format';
import { usePaged } from '../loading';

const router = useRouter();
const { items, error, reload, pager } = usePaged((cursor) => get<Page<Customer>>('customers', { cursor, limit: '50' }));
const pathOf = (customer: string) => `/customers/${encodeURIComponent(customer.trim())}`;
const name = ref('');
const outcome = ref('');
const refusal = ref<unknown>();

async function importFile(file: File) {
  [outcome.value, refusal.value] = ['', undefined];
  try {
    const { imported, ignoredColumns } = await call<{ imported: number; ignoredColumns: string[] }>(
      'POST',
      'customers',
      form(file),
    );
    outcome.value = `${count(imported, 'customer')} imported.${ignoredColumns.length ? ` Not used: ${ignoredColumns.join(', ')}.` : ''}`;
    await reload();
  } catch (fault) {
    refusal.value = fault;
  }
}
</script>

<template>
  <h1>Customers</h1>
  <section class="card stack">
    <ElForm class="fields" label-position="top" @submit.prevent="name.trim() && router.push(pathOf(name))">
      <ElFormItem label="Customer's name or number"><ElInput v-model="name" maxlength="200" required /></ElFormItem>
      <ElFormItem><ElButton native-type="submit" type="primary">Open or add</ElButton></ElFormItem>
    </ElForm>
    <ErrorNote :error="error" />
    <DataTable label="Customers" :items="items" empty="No customer has a record. None is needed to get a quote.">
      <template #head
        ><th>Customer</th>
        <th>Contacts</th>
        <th class="wide-only">Price list</th>
        <th class="figure">Discount</th></template
      >
      <template #row="{ item }">
        <td>
          <RouterLink :to="pathOf(item.name)">{{ item.name }}</RouterLink><small class="muted">{{
            item.displayName
          }}</small>
        </td>
        <td>
          <small v-for="contact in item.contacts" :key="contact">{{ contact }}</small>
        </td>
        <td class="wide-only">{{ item.priceList }}</td>
        <td class="figure">{{ item.discount ? `${item.discount} %` : '' }}</td>
      </template>
    </DataTable>
    <CursorPager v-bind="pager" :labels="['Previous', 'Next']" />
  </section>
  <section class="card stack">
    <FileDrop
      prompt="Import customers: columns such as Customer, Company, Address, Email and Discount"
      @file="importFile"
    />
    <ErrorNote :error="refusal" />
    <ElAlert v-if="outcome" type="success" :title="outcome" :closable="false" show-icon />
  </section>
</template>
