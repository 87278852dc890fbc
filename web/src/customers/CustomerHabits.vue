<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton } from 'element-plus';
import { useAction } from '../api/actions';
import { api, dataOf, named } from '../api/client';
import DataTable from '../components/DataTable.vue';
import ErrorNote from '../components/ErrorNote.vue';
import PagedRows from '../components/PagedRows.vue';

const props = defineProps<{ customer: string }>();
const params = named(props.customer);

const { data: habits, error } = useQuery({
  queryKey: ['habits', props.customer],
  queryFn: ({ signal }) => dataOf(api.GET('/api/customers/{name}/habits', { params, signal })),
});

const { mutate: forget } = useAction((id: string) =>
  api.DELETE('/api/customers/{name}/habits/{id}', { params: { ...params, path: { ...params.path, id } } }),
);
</script>

<template>
  <section class="card stack">
    <h2>Their habits</h2>
    <p class="muted">What was checked at the desk and remembered. Forget one, and the desk is asked about it again.</p>
    <ErrorNote :error="error" for-staff />
    <PagedRows v-slot="{ items }" :all="habits?.items ?? []">
      <DataTable label="Habits" :items="habits && items" empty="They have no habits yet.">
        <template #head>
          <th>Habit</th>
          <th>Actions</th>
        </template>
        <template #row="{ item }">
          <td class="long-words">{{ item.description }}</td>
          <td>
            <ElButton size="small" :aria-label="`Forget: ${item.description}`" @click="forget(item.id)">
              Forget
            </ElButton>
          </td>
        </template>
      </DataTable>
    </PagedRows>
  </section>
</template>
