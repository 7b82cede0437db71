// What `@host.payment.refund` calls. A real shop would call its payment provider here.
export const payment = {
  refund: async (order, cents) => `refunded ${cents} cents on order ${order}`,
};
