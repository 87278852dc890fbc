<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { ref } from 'vue';
import { RouterLink, useRouter } from 'vue-router';
import { usePagedList } from '../api/paging';
import CursorPager from '../components/CursorPager.vue';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import CustomerImport from './CustomerImport.vue';
import { listCustomers } from './queries';

const router = useRouter();
const {
  items: customers,
  error,
  pager,
} = usePagedList(
  () => ['customers', 'all'],
  (cursor, signal) => listCustomers({ cursor, limit: 50 }, signal),
);

const typedName = ref('');

function openTyped() {
  const name = typedName.value.trim();
  if (name) {
    void router.push({ name: 'customer', params: { name } });
  }
}
</script>

<template>
  <h1>Customers</h1>
  <section class="card stack">
    <ElForm class="fields" label-position="top" @submit.prevent="openTyped">
      <ElFormItem label="Customer's name or number">
        <ElInput v-model="typedName" maxlength="200" required />
      </ElFormItem>
      <ElFormItem><ElButton native-type="submit" type="primary">Open or add</ElButton></ElFormItem>
    </ElForm>
    <ErrorNote :error="error" for-staff />
    <DataTable label="Customers" :items="customers" empty="No customer has a record. None is needed to get a quote.">
      <template #head>
        <th>Customer</th>
        <th>Contacts</th>
        <th class="wide-only">Price list</th>
        <th class="figure">Discount</th>
      </template>
      <template #row="{ item }">
        <td>
          <RouterLink :to="{ name: 'customer', params: { name: item.name } }">{{ item.name }}</RouterLink>
          <small class="muted">{{ item.displayName }}</small>
        </td>
        <td>
          <small v-for="contact in item.contacts" :key="contact">{{ contact }}</small>
        </td>
        <td class="wide-only">{{ item.priceList }}</td>
        <td class="figure">{{ item.discount ? `${item.discount} %` : '' }}</td>
      </template>
    </DataTable>
    <CursorPager :pager="pager" />
  </section>
  <CustomerImport />
</template>
