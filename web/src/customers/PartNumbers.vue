<script setup lang="ts">
import { useMutation, useQuery } from '@tanstack/vue-query';
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { computed, ref } from 'vue';
import { useAction } from '../api/actions';
import { api, asForm, dataOf, named } from '../api/client';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import FileDrop from '../components/FileDrop.vue';
import PagedRows from '../components/PagedRows.vue';

const props = defineProps<{ customer: string }>();
const route = '/api/customers/{name}/part-numbers';
const params = named(props.customer);

const { data: numbers, error } = useQuery({
  queryKey: ['part-numbers', props.customer],
  queryFn: ({ signal }) => dataOf(api.GET(route, { params, signal })),
});

const asWritten = ref('');
const sku = ref('');

// The box that takes a new one also narrows the list.
const shown = computed(() => {
  const wanted = asWritten.value.trim().toUpperCase();
  return numbers.value?.items.filter((item) => item.asWritten.toUpperCase().includes(wanted)) ?? [];
});

/** Adds those in the file, or else the one that is typed. */
async function addNumbers(file: File | undefined) {
  if (file) {
    await api.POST(route, { params, body: { file }, bodySerializer: asForm });
  } else {
    await api.POST(route, { params, body: { items: [{ asWritten: asWritten.value, sku: sku.value }] } });
  }
  asWritten.value = '';
  sku.value = '';
}

const { mutate: add, error: addError } = useMutation({ mutationFn: addNumbers });
const { mutate: forget } = useAction((text: string) =>
  api.DELETE(route, { params: named(props.customer, { asWritten: text }) }),
);
</script>

<template>
  <section class="card stack">
    <h2>Their part numbers</h2>
    <ElForm class="fields" label-position="top" @submit.prevent="add(undefined)">
      <ElFormItem label="They write"><ElInput v-model="asWritten" maxlength="200" required /></ElFormItem>
      <ElFormItem label="Our SKU"><ElInput v-model="sku" maxlength="200" required /></ElFormItem>
      <ElFormItem><ElButton native-type="submit">Remember</ElButton></ElFormItem>
    </ElForm>
    <ErrorNote :error="addError ?? error" for-staff />
    <PagedRows v-slot="{ items }" :all="shown">
      <DataTable label="Part numbers" :items="numbers && items" empty="None is remembered.">
        <template #head>
          <th>They write</th>
          <th>Our SKU</th>
          <th>Actions</th>
        </template>
        <template #row="{ item }">
          <td>{{ item.asWritten }}</td>
          <td>{{ item.sku }}</td>
          <td>
            <ElButton size="small" :aria-label="`Forget ${item.asWritten}`" @click="forget(item.asWritten)">
              Forget
            </ElButton>
          </td>
        </template>
      </DataTable>
    </PagedRows>
    <FileDrop prompt="Import more: columns Customer part number and SKU" @file="add" />
  </section>
</template>
