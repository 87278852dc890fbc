<script setup lang="ts">
import { ElButton, ElForm, ElFormItem, ElInput } from 'element-plus';
import { computed, reactive, ref } from 'vue';
import { call, form, get, send } from '../api/client';
import type { PartNumber } from '../api/desk';
import type { Page } from '../api/types';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import FileDrop from '../components/FileDrop.vue';
import PagedRows from '../components/PagedRows.vue';
import { act, useLoaded } from '../loading';

const props = defineProps<{ path: string }>();
const { value: page, error, reload } = useLoaded(() => get<Page<PartNumber>>(props.path));
const fresh = reactive({ asWritten: '', sku: '' });
const refusal = ref<unknown>();

// The box that takes a new one also narrows the list.
const shown = computed(
  () =>
    page.value?.items.filter((item) => item.asWritten.toUpperCase().includes(fresh.asWritten.trim().toUpperCase())) ??
    [],
);

async function add(body: object) {
  try {
    page.value = await call<Page<PartNumber>>('POST', props.path, body);
    Object.assign(fresh, { asWritten: '', sku: '' });
    refusal.value = undefined;
  } catch (fault) {
    refusal.value = fault;
  }
}
const forget = ({ asWritten }: PartNumber) =>
  act(() => send('DELETE', `${props.path}?${new URLSearchParams({ asWritten })}`).then(reload));
</script>

<template>
  <section class="card stack">
    <h2>Their part numbers</h2>
    <ElForm class="fields" label-position="top" @submit.prevent="add({ items: [fresh] })">
      <ElFormItem label="They write"><ElInput v-model="fresh.asWritten" maxlength="200" required /></ElFormItem>
      <ElFormItem label="Our SKU"><ElInput v-model="fresh.sku" maxlength="200" required /></ElFormItem>
      <ElFormItem><ElButton native-type="submit">Remember</ElButton></ElFormItem>
    </ElForm>
    <ErrorNote :error="refusal ?? error" />
    <PagedRows v-slot="{ items }" :all="shown">
      <DataTable label="Part numbers" :items="page && items" empty="None is remembered.">
        <template #head
          ><th>They write</th>
          <th>Our SKU</th>
          <th>Actions</th></template
        >
        <template #row="{ item }">
          <td>{{ item.asWritten }}</td>
          <td>{{ item.sku }}</td>
          <td>
            <ElButton size="small" :aria-label="`Forget ${item.asWritten}`" @click="forget(item)">Forget</ElButton>
          </td>
        </template>
      </DataTable>
    </PagedRows>
    <FileDrop prompt="Import more: columns Customer part number and SKU" @file="add(form($event))" />
  </section>
</template>
