<script setup lang="ts">
import { ElButton, ElDialog, ElTag } from 'element-plus';
import { call, get, save, send } from '../../api/client';
import { pathOf, type PriceList } from '../../api/priceLists';
import DataTable from '../../components/DataTable.vue';
import ErrorNote from '../../components/ErrorNote.vue';
import { count, time } from '../../format';
import { act, useLoaded } from '../../loading';

const props = defineProps<{ name: string }>();
const emit = defineEmits<{ close: [] }>();
const path = pathOf(props.name);
const { value: list, error, reload } = useLoaded(() => get<{ current: PriceList | null; versions: PriceList[] }>(path));

const rollBack = (version: string) => act(() => call('POST', `${path}/rollback`, { version }).then(reload));
const withdraw = () =>
  act(() => send('DELETE', path).then(reload), {
    question: 'New quotes will no longer use this list. Its versions are kept.',
    button: 'Withdraw',
  });
const download = ({ version, fileName }: PriceList) =>
  act(async () => save(await send('GET', `${path}/file?version=${version}`), fileName));
</script>

<template>
  <ElDialog :model-value="true" :title="`Versions of ${name}`" width="680" @close="emit('close')">
    <div class="stack">
      <ErrorNote :error="error" />
      <DataTable label="Versions" :items="list?.versions">
        <template #head
          ><th>Uploaded</th>
          <th>File</th>
          <th>Actions</th></template
        >
        <template #row="{ item }">
          <td>{{ time(item.uploadedAt) }}</td>
          <td>
            {{ item.fileName }}<small class="muted">{{ count(item.skus, 'SKU') }} in {{ item.currency }}</small>
          </td>
          <td>
            <div class="bar">
              <ElButton size="small" @click="download(item)">Download</ElButton>
              <ElTag v-if="item.version === list?.current?.version" type="success" disable-transitions>In force</ElTag>
              <ElButton v-else size="small" @click="rollBack(item.version)">Roll back to this</ElButton>
            </div>
          </td>
        </template>
      </DataTable>
      <div v-if="list?.current"><ElButton @click="withdraw">Withdraw this list</ElButton></div>
    </div>
  </ElDialog>
</template>
