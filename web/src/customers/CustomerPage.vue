<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton } from 'element-plus';
import { useRouter } from 'vue-router';
import { useAction, userConfirms } from '../api/actions';
import { api, named } from '../api/client';
import { loadOnce } from '../api/queryClient';
import ErrorNote from '../components/ErrorNote.vue';
import CustomerForm from './CustomerForm.vue';
import CustomerHabits from './CustomerHabits.vue';
import PartNumbers from './PartNumbers.vue';
import { loadCustomer } from './queries';

const props = defineProps<{ name: string }>();
const router = useRouter();

const { data: loaded, error } = useQuery({
  queryKey: ['customer', props.name],
  queryFn: ({ signal }) => loadCustomer(props.name, signal),
  ...loadOnce,
});

const { mutate: remove } = useAction(() => api.DELETE('/api/customers/{name}', { params: named(props.name) }));

async function askToRemove() {
  if (await userConfirms('Their record, part numbers and habits go. Their quotes stay.', 'Delete')) {
    remove(undefined, { onSuccess: () => router.push('/customers') });
  }
}
</script>

<template>
  <h1>{{ name }}</h1>
  <ErrorNote :error="error" for-staff />
  <CustomerForm v-if="loaded" :name="name" :loaded="loaded">
    <template #actions><ElButton @click="askToRemove">Delete the customer</ElButton></template>
  </CustomerForm>
  <PartNumbers :customer="name" />
  <CustomerHabits :customer="name" />
</template>
