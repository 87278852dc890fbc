<script setup lang="ts">
import { useQuery } from '@tanstack/vue-query';
import { ElButton, ElForm } from 'element-plus';
import { ref, watch } from 'vue';
import { loadOnce } from '../api/queryClient';
import ErrorNote from '../components/ErrorNote.vue';
import CustomerPicker from '../customers/CustomerPicker.vue';
import { listCustomers } from '../customers/queries';

const props = defineProps<{ sender: string; busy: boolean; error: unknown }>();
const emit = defineEmits<{ assign: [customer: string] }>();

const customer = ref('');
const submitted = ref('');

const { data: known } = useQuery({
  queryKey: ['customers', 'first-page'],
  queryFn: ({ signal }) => listCustomers({ limit: 200 }, signal),
  ...loadOnce,
});

// A customer with the same domain is offered, and a person decides.
watch(known, (page) => {
  const domain = `@${props.sender.split('@').at(-1)}`;
  const likely = page?.items.find(({ contacts }) => contacts?.some((contact) => contact.endsWith(domain)));
  if (likely?.name && !customer.value) {
    customer.value = likely.name;
  }
});

function submit() {
  submitted.value = customer.value;
  emit('assign', customer.value);
}
</script>

<template>
  <ElForm class="stack" label-position="top" @submit.prevent="submit">
    <CustomerPicker v-model="customer" label="Customer, known or new" if-unknown="This adds a new customer." required>
      <ElButton native-type="submit" type="primary" plain :disabled="busy">Make them a contact</ElButton>
    </CustomerPicker>
    <ErrorNote v-if="customer === submitted" :error="error" for-staff />
  </ElForm>
</template>
