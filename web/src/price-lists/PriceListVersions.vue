<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton, ElDialog, ElTag } from 'element-plus';
import { download, useAction, userConfirms } from '../api/actions';
import { api, dataOf, named } from '../api/client';
import type { PriceList } from '../api/types';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import { count, time } from '../format';

const props = defineProps<{ name: string }>();
const emit = defineEmits<{ close: [] }>();
const params = named(props.name);

const { data: list, error } = useQuery({
  queryKey: ['price-list', props.name],
  queryFn: ({ signal }) => dataOf(api.GET('/api/price-lists/{name}', { params, signal })),
  gcTime: 0,
});

const { mutate: rollBack } = useAction((version: string) =>
  api.POST('/api/price-lists/{name}/rollback', { params, body: { version } }),
);
const { mutate: withdraw } = useAction(() => api.DELETE('/api/price-lists/{name}', { params }));

async function askToWithdraw() {
  if (await userConfirms('New quotes will no longer use this list. Its versions are kept.', 'Withdraw')) {
    withdraw();
  }
}

function downloadVersion({ version, fileName }: PriceList) {
  const call = api.GET('/api/price-lists/{name}/file', { params: named(props.name, { version }), parseAs: 'blob' });
  return download(fileName, call);
}
</script>

<template>
  <ElDialog :model-value="true" :title="`Versions of ${name}`" width="680" @close="emit('close')">
    <div class="stack">
      <ErrorNote :error="error" for-staff />
      <DataTable label="Versions" :items="list?.versions">
        <template #head>
          <th>Uploaded</th>
          <th>File</th>
          <th>Actions</th>
        </template>
        <template #row="{ item }">
          <td>{{ time(item.uploadedAt) }}</td>
          <td>
            {{ item.fileName }}
            <small class="muted">{{ count(item.skus, 'SKU') }} in {{ item.currency }}</small>
          </td>
          <td>
            <div class="bar">
              <ElButton size="small" @click="downloadVersion(item)">Download</ElButton>
              <ElTag v-if="item.version === list?.current?.version" type="success" disable-transitions>In force</ElTag>
              <ElButton v-else size="small" @click="rollBack(item.version)">Roll back to this</ElButton>
            </div>
          </td>
        </template>
      </DataTable>
      <div v-if="list?.current"><ElButton @click="askToWithdraw">Withdraw this list</ElButton></div>
    </div>
  </ElDialog>
</template>
